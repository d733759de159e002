import { arcReader } from '../../model/assignment.ts';
import { byId, type Design, type Plan } from '../../model/design.ts';
import { routesOf } from '../../model/plan.ts';
import { Network } from '../routing/network.ts';

/** The two lower limits of the paper's section 4.4, for the lightpaths that a plan carries. */
export interface PaperLimits {
  /** Hops on shortest routes, over all fibres. It holds for any routing. */
  meanLoad: number;
  /** Lightpaths per fibre on the busiest link. It holds only for this plan's routes, so it proves nothing optimal. */
  busiestLink: number;
}

export function paperLimits(design: Design, plan: Plan): PaperLimits {
  const network = new Network(design);
  const arcsOf = arcReader(design);
  const load = new Int32Array(network.laneCount);
  let fewestHops = 0;
  for (const lightpath of plan.lightpaths) {
    const { from, to } = byId(design.demands).get(lightpath.demand)!;
    for (const hops of routesOf(lightpath)) {
      fewestHops += network.hopsFrom(network.indexOfNode.get(from)!)[network.indexOfNode.get(to)!];
      for (const arc of arcsOf(from, hops)) load[arc >> network.laneShift]++;
    }
  }
  const perFibre = (lightpaths: number, fibres: number): number => (fibres > 0 ? Math.ceil(lightpaths / fibres) : 0);
  return {
    meanLoad: perFibre(
      fewestHops,
      network.fibres.reduce((sum, fibres) => sum + fibres, 0),
    ),
    busiestLink: load.reduce((most, count, lane) => Math.max(most, perFibre(count, network.fibres[lane])), 0),
  };
}
