import { countFibres, type Design, type Plan } from '../design.ts';
import { transmissionsOf } from '../optics/transmissions.ts';
import { routesOf } from './plan.ts';
import { indexUsage, linkLoad } from './usage.ts';
import { PricedNetwork } from '../verify/cheapest.ts';

/** The two lower limits of the paper's section 4.4, for the lightpaths that a plan carries. Each counts by its width. */
export interface PaperLimits {
  /** Hops on shortest routes, over all fibres. It holds for any routing. */
  meanLoad: number;
  /** Lightpaths per fibre on the busiest link. It holds only for this plan's routes, so it proves nothing optimal. */
  busiestLink: number;
}

export function paperLimits(design: Design, plan: Plan): PaperLimits {
  const network = new PricedNetwork(design, () => 1);
  const usage = indexUsage(design, plan.lightpaths);
  const hopsFrom = new Map<string, Float64Array>();
  let fewestHops = 0;
  for (const { lightpath, demand } of usage.lightpaths) {
    if (!hopsFrom.has(demand.from)) hopsFrom.set(demand.from, network.fewestHopsFrom(demand.from));
    fewestHops +=
      (transmissionsOf(design, demand)[0]?.width ?? 1) *
      routesOf(lightpath).length *
      hopsFrom.get(demand.from)![network.indexOf(demand.to)];
  }
  const perFibre = (lightpaths: number, fibres: number): number => (fibres > 0 ? Math.ceil(lightpaths / fibres) : 0);
  return {
    meanLoad: perFibre(fewestHops, countFibres(design) * (design.traffic === 'simplex' ? 2 : 1)),
    busiestLink: Math.max(0, ...design.links.map((link) => perFibre(linkLoad(design, usage, link).used, link.fibres))),
  };
}
