import type { Search } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { sumOver } from '../routing/network.ts';
import { groupBySource } from '../routing/requests.ts';
import { RouteTree } from '../routing/route-tree.ts';

/** Per request, the price of its cheapest allowed route. A protected one pays for two routes that share no link, or no node. */
export function* cheapestPrices(problem: Problem, prices: Float64Array): Search<Float64Array> {
  const { network, requests } = problem;
  const arcPrice = network.perArc(prices);
  const tree = new RouteTree(network);
  const cheapest = new Float64Array(requests.length);
  for (const group of groupBySource(requests)) {
    tree.growFor(group, arcPrice);
    const narrowest = group.rule.transmissions[0].width;
    for (const index of group.indexes) {
      const { target, protection } = requests[index];
      cheapest[index] = protection
        ? narrowest * sumOver(problem.pairs.disjoint(requests[index], arcPrice)!.flat(), arcPrice)
        : tree.costTo(target);
    }
    yield;
  }
  return cheapest;
}

/** What the first `wavelengths` wavelengths offer at these prices, less what is reserved or locked. */
function offered({ network, closures }: Problem, prices: Float64Array, wavelengths: number): number {
  let total = network.fibres.reduce((sum, fibres, lane) => sum + fibres * prices[lane], 0) * wavelengths;
  for (const { lane, wavelength, fibres } of closures) if (wavelength < wavelengths) total -= fibres * prices[lane];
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
  const perWavelength = problem.network.fibres.reduce((sum, fibres, lane) => sum + fibres * prices[lane], 0);
  let owed = paid;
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
