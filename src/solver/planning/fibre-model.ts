import type { Design } from '../../model/design.ts';
import { ProgramBuilder, type Row } from '../exact/program-builder.ts';
import type { Program } from '../exact/program.ts';
import type { Problem } from '../problem.ts';
import { groupBySource, leastLoadOf } from '../routing/requests.ts';
import { openChannels, type Inequality } from './inequalities.ts';

/** Past this many flow columns HiGHS does not get beyond its first relaxation in the time at hand. */
const MOST_FLOW_COLUMNS = 12_000;

/** Per link, what a new fibre costs and how many may be added. */
export interface Expansion {
  costs: readonly number[];
  most: readonly number[];
}

export function flowsAreAffordable({ requests, network }: Problem): boolean {
  return groupBySource(requests).length * network.arcCount <= MOST_FLOW_COLUMNS;
}

/**
 * The cheapest whole fibres that meet the inequalities and could cost less than `incumbent`: they lack one of its
 * fibres. The first columns are the fibres added per link. With `flows`, they must also carry the traffic as a flow,
 * as if every node converted. Either way, no sufficient fibres cost less than both its optimum and the incumbent.
 */
export function fibreModel(
  { costs, most }: Expansion,
  inequalities: readonly Inequality[],
  incumbent: readonly number[],
  flows?: { design: Design; relaxed: Problem },
): Program {
  const builder = new ProgramBuilder();
  costs.forEach((cost, link) => builder.addColumn(most[link], { cost }));
  builder.rows.push(...inequalities.map(inequalityRow));
  if (flows) addFlows(builder, flows.design, flows.relaxed);
  // Each link that the incumbent pays for has a column that is 1 if the link gets fewer fibres.
  const paidFor = [...costs.keys()].filter((link) => incumbent[link] * costs[link] > 0);
  const fewer = paidFor.map(() => builder.addColumn(1));
  paidFor.forEach((link, at) => {
    const coefficients = [1, most[link] - incumbent[link] + 1];
    builder.rows.push({ columns: [link, fewer[at]], coefficients, upper: most[link] });
  });
  builder.rows.push({ columns: fewer, lower: 1 });
  return builder.build();
}

/** Scaled to a highest coefficient of 1. If all are 1, the sum is whole, and the shortfall rounds up. */
function inequalityRow({ links, capacities, shortfall }: Inequality): Row {
  const highest = Math.max(...capacities);
  const lower = capacities.every((capacity) => capacity === highest)
    ? Math.ceil(shortfall / highest)
    : shortfall / highest;
  return { columns: links, coefficients: capacities.map((capacity) => capacity / highest), lower };
}

/** One commodity for each source. */
function addFlows(builder: ProgramBuilder, design: Design, { network, requests, closures }: Problem): void {
  const { laneShift, nodeCount, laneCount } = network;
  const capacities = Array.from({ length: laneCount }, (_, lane) => {
    const link = (lane << laneShift) >> 1;
    const open = openChannels(design, design.links[link]);
    return { columns: [link], coefficients: [-open], upper: open * design.links[link].fibres };
  });
  for (const { lane, cause } of closures) if (cause === 'locked') capacities[lane].upper--;
  for (const capacity of capacities) builder.rows.push(capacity);

  for (const { source, indexes } of groupBySource(requests)) {
    const ending = new Float64Array(nodeCount);
    for (const index of indexes) ending[requests[index].target] += leastLoadOf(requests[index]);
    const flowOn = Array.from(network.head, () => builder.addColumn(Infinity, { isWhole: false }));
    flowOn.forEach((column, arc) => {
      capacities[arc >> laneShift].columns.push(column);
      capacities[arc >> laneShift].coefficients.push(1);
    });
    for (let node = 0; node < nodeCount; node++) {
      const [arriving, leaving] = [1, 0].map((flip) => Array.from(network.arcsFrom(node), (arc) => flowOn[arc ^ flip]));
      if (node !== source) builder.exactly(arriving, ending[node], leaving);
    }
  }
}
