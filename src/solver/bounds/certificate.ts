import type { Search } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { groupBySource } from '../routing/requests.ts';
import { GroupTrees } from './group-trees.ts';
import { addJunctionPrices, lockedThrough, resourceCapacities } from './junctions.ts';

// Prices are by lane, or else by resource: see junctions.ts.

/** Per request, the price of its cheapest allowed route. A protected one pays for two routes that share no link, or no node. */
export function* cheapestPrices(problem: Problem, prices: Float64Array): Search<Float64Array> {
  const { network, requests } = problem;
  const arcPrice = new Float64Array(network.arcCount);
  const trees = new GroupTrees(problem);
  const cheapest = new Float64Array(requests.length);
  for (const group of groupBySource(requests)) {
    if (group.isFirstOfSource) addJunctionPrices(network, prices, group.source, network.perArc(prices, arcPrice));
    trees.growFor(group, arcPrice);
    for (const index of group.indexes) cheapest[index] = trees.costOf(requests[index]);
    yield;
  }
  return cheapest;
}

function offeredPerWavelength({ network }: Problem, prices: Float64Array): number {
  const capacity = resourceCapacities(network);
  return prices.reduce((sum, price, resource) => sum + price * capacity[resource], 0);
}

/** What locked lightpaths pay at junctions. On lanes they are closures. */
function paidByLocks(problem: Problem, prices: Float64Array): number {
  const nodePrices = prices.subarray(problem.network.laneCount);
  if (nodePrices.length === 0) return 0;
  return lockedThrough(problem).reduce((sum, through, node) => sum + through * nodePrices[node], 0);
}

/** What the first `wavelengths` wavelengths offer at these prices, less what is reserved or locked. */
function offered(problem: Problem, prices: Float64Array, wavelengths: number): number {
  let total = offeredPerWavelength(problem, prices) * wavelengths - paidByLocks(problem, prices);
  for (const { lane, wavelength, fibres } of problem.closures)
    if (wavelength < wavelengths) total -= fibres * prices[lane];
  return total;
}

/**
 * The bound that whole-number prices prove: the fewest wavelengths that offer as much as the lightpaths must pay.
 * `counts` are the lightpaths per request, if not all are carried.
 */
export function provenWavelengths(
  problem: Problem,
  prices: Float64Array,
  cheapest: Float64Array,
  counts?: Int32Array,
): number {
  const paid = problem.requests.reduce(
    (sum, { count }, index) => sum + (counts?.[index] ?? count) * cheapest[index],
    0,
  );
  const perWavelength = offeredPerWavelength(problem, prices);
  let owed = paid + paidByLocks(problem, prices);
  const needed = (): number => Math.max(problem.lockedWavelengths, owed > 0 ? Math.ceil(owed / perWavelength) : 0);
  for (const { lane, wavelength, fibres } of problem.closures) {
    if (wavelength >= needed()) break;
    owed += fibres * prices[lane];
  }
  return needed();
}

/** How many lightpaths the channel limit must block: even if the cheapest are carried first, the rest cannot pay. */
export function provenBlocked(problem: Problem, prices: Float64Array, cheapest: Float64Array): number {
  const { requests, channels, lightpathCount } = problem;
  let left = offered(problem, prices, channels);
  let blocked = lightpathCount;
  for (const index of [...requests.keys()].sort((one, other) => cheapest[one] - cheapest[other])) {
    const { count } = requests[index];
    const carried = cheapest[index] === 0 ? count : Math.min(count, Math.floor(left / cheapest[index]));
    left -= carried * cheapest[index];
    blocked -= carried;
  }
  return blocked;
}
