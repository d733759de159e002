import { placeReader } from '../../model/plan/assignment.ts';
import { lockedLightpaths } from '../../model/plan/plan.ts';
import type { Problem } from '../problem.ts';
import type { Network } from '../routing/network.ts';

// A duplex lightpath that passes through a node takes two of its fibres at one wavelength. So where an odd number of
// fibres meet and nothing converts, a wavelength passes fewer lightpaths than the links alone would allow: at a node of
// three single fibres, just one. Such a node is a *junction*. These are Edmonds's odd-set inequalities for matchings.
// A *resource* is a lane or a junction. Lists by resource have the lanes first, and then a place for every node.

/** Per resource, the lightpaths that one wavelength holds; 0 for a node that is no junction. */
export function resourceCapacities(network: Network): Float64Array {
  const { fibres, laneCount, laneShift, nodeCount, converter } = network;
  const capacity = new Float64Array(laneCount + nodeCount);
  capacity.set(fibres);
  for (let node = 0; laneShift === 1 && node < nodeCount; node++) {
    const meeting = network.arcsFrom(node).reduce((sum, arc) => sum + fibres[arc >> 1], 0);
    if (meeting % 2 === 1 && !converter[node]) capacity[laneCount + node] = (meeting - 1) / 2;
  }
  return capacity;
}

/** Per node, the wavelengths that locked lightpaths take on their way through it. */
export function lockedThrough({ design, network }: Problem): Float64Array {
  const through = new Float64Array(network.nodeCount);
  for (const { arcs, width } of lockedLightpaths(design).flatMap(placeReader(design))) {
    for (let hop = 1; hop < arcs.length; hop++) through[network.head[arcs[hop] ^ 1]] += width?.[hop] ?? 1;
  }
  return through;
}

/** Adds to each arc the price of the node that it leaves, unless routes start there. `prices` may be by lane alone. */
export function addJunctionPrices(network: Network, prices: Float64Array, source: number, arcCost: Float64Array): void {
  const { head, laneCount } = network;
  if (prices.length === laneCount) return;
  for (let arc = 0; arc < arcCost.length; arc++) {
    if (head[arc ^ 1] !== source) arcCost[arc] += prices[laneCount + head[arc ^ 1]];
  }
}

/** Per lane, its price and half that of each end. These rank the routes between two nodes just as `prices` do. */
export function spreadOverLanes({ head, laneCount }: Network, prices: Float64Array): Float64Array {
  if (prices.length === laneCount) return prices;
  return prices
    .slice(0, laneCount)
    .map((price, lane) => price + (prices[laneCount + head[2 * lane]] + prices[laneCount + head[2 * lane + 1]]) / 2);
}
