import type { Design } from '../../model/design.ts';
import type { Program } from '../exact/program.ts';
import type { Problem } from '../problem.ts';
import { groupBySource } from '../routing/requests.ts';
import { openChannels, type Inequality } from './inequalities.ts';

/** Past this many flow columns HiGHS does not get beyond its first relaxation in the time at hand. */
const MOST_FLOW_COLUMNS = 12_000;

interface Row {
  columns: number[];
  coefficients: number[];
  lower: number;
  upper: number;
}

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
  const flowColumns = flows ? groupBySource(flows.relaxed.requests).length * flows.relaxed.network.arcCount : 0;
  // Each link that the incumbent pays for has a column that is 1 if the link gets fewer fibres.
  const paidFor = [...costs.keys()].filter((link) => incumbent[link] * costs[link] > 0);
  const firstFewer = costs.length + flowColumns;
  const fewer = paidFor.map((_, at) => firstFewer + at);
  const rows: Row[] = [
    ...inequalities.map(inequalityRow),
    ...(flows ? flowRows(flows.design, flows.relaxed) : []),
    ...paidFor.map((link, at) => {
      const coefficients = [1, most[link] - incumbent[link] + 1];
      return { columns: [link, fewer[at]], coefficients, lower: -Infinity, upper: most[link] };
    }),
    { columns: fewer, coefficients: fewer.map(() => 1), lower: 1, upper: Infinity },
  ];
  const columns = firstFewer + fewer.length;
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, at) => (rowStart[at + 1] = rowStart[at] + row.columns.length));
  return {
    cost: Float64Array.from({ length: columns }, (_, column) => costs[column] ?? 0),
    lower: new Float64Array(columns),
    upper: Float64Array.from({ length: columns }, (_, column) => most[column] ?? Infinity).fill(1, firstFewer),
    integer: new Uint8Array(columns).fill(1).fill(0, costs.length, firstFewer),
    rowLower: Float64Array.from(rows, (row) => row.lower),
    rowUpper: Float64Array.from(rows, (row) => row.upper),
    rowStart,
    column: Int32Array.from(rows.flatMap((row) => row.columns)),
    coefficient: Float64Array.from(rows.flatMap((row) => row.coefficients)),
  };
}

/** Scaled to a highest coefficient of 1. If all are 1, the sum is whole, and the shortfall rounds up. */
function inequalityRow({ links, capacities, shortfall }: Inequality): Row {
  const highest = Math.max(...capacities);
  const lower = capacities.every((capacity) => capacity === highest)
    ? Math.ceil(shortfall / highest)
    : shortfall / highest;
  return { columns: links, coefficients: capacities.map((capacity) => capacity / highest), lower, upper: Infinity };
}

function flowRows(design: Design, { network, requests, closures }: Problem): Row[] {
  const { laneShift, head, nodeCount, arcCount, laneCount } = network;
  const capacities = Array.from({ length: laneCount }, (_, lane): Row => {
    const link = (lane << laneShift) >> 1;
    const open = openChannels(design, design.links[link]);
    return { columns: [link], coefficients: [-open], lower: -Infinity, upper: open * design.links[link].fibres };
  });
  for (const { lane, cause } of closures) if (cause === 'locked') capacities[lane].upper--;

  const balances = groupBySource(requests).flatMap(({ source, indexes }, commodity) => {
    const arriving = Array.from({ length: nodeCount }, (): Row => ({
      columns: [],
      coefficients: [],
      lower: 0,
      upper: 0,
    }));
    for (const { target, count, protection } of indexes.map((index) => requests[index])) {
      arriving[target].lower = arriving[target].upper += protection ? 2 * count : count;
    }
    for (let arc = 0; arc < arcCount; arc++) {
      const column = design.links.length + commodity * arcCount + arc;
      addEntry(arriving[head[arc]], column, 1);
      addEntry(arriving[head[arc ^ 1]], column, -1);
      addEntry(capacities[arc >> laneShift], column, 1);
    }
    return arriving.toSpliced(source, 1);
  });
  return [...capacities, ...balances];
}

function addEntry(row: Row, column: number, coefficient: number): void {
  row.columns.push(column);
  row.coefficients.push(coefficient);
}
