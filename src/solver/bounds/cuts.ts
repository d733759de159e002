import type { Search } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { leastLoadOf } from '../routing/requests.ts';
import { RouteTree } from '../routing/route-tree.ts';

/** Cuts are grown from the tails of this many of the dearest arcs. */
const SEEDS = 4;

/**
 * Rounds prices to a cut: the proof that a planner can check by counting, and often the exact optimum that the prices
 * only approach. Nodes join the near side in order of their priced distance from one end of a dear link.
 * Returns a price of 1 on each lane that leaves the best side found.
 */
export function* roundToCut(problem: Problem, prices: Float64Array): Search<Float64Array> {
  const { network } = problem;
  const { head, outArcs, laneShift } = network;
  const arcPrice = network.perArc(prices);
  const dearest = [...outArcs].sort((one, other) => arcPrice[other] - arcPrice[one]).slice(0, SEEDS);
  const tree = new RouteTree(network);
  const cut = new Float64Array(network.laneCount);
  let highestLoad = 0;
  for (const seed of new Set(dearest.map((arc) => head[arc ^ 1]))) {
    tree.grow(seed, arcPrice);
    const distance = Array.from({ length: network.nodeCount }, (_, node) =>
      Math.min(tree.costTo(node), Number.MAX_VALUE),
    );
    const rank = new Int32Array(network.nodeCount);
    [...distance.keys()]
      .sort((one, other) => distance[one] - distance[other])
      .forEach((node, place) => (rank[node] = place));
    const { load, size } = tightestPrefix(problem, rank);
    if (load > highestLoad) {
      highestLoad = load;
      cut.fill(0);
      for (const arc of outArcs) if (rank[head[arc ^ 1]] < size && rank[head[arc]] >= size) cut[arc >> laneShift] = 1;
    }
    yield;
  }
  return cut;
}

/** Among the cuts that put the first `size` nodes on the near side, the one with most lightpaths per fibre. */
function tightestPrefix({ network, requests, closures }: Problem, rank: Int32Array): { load: number; size: number } {
  const { head, outArcs, laneShift, fibres, nodeCount } = network;
  // Something that runs from rank a up to rank b crosses the cuts of size a + 1 to b: record where it starts and ends.
  const routeSteps = new Float64Array(nodeCount + 1);
  const fibreSteps = new Float64Array(nodeCount + 1);
  function span(steps: Float64Array, from: number, to: number, amount: number): void {
    if (laneShift === 0 && rank[from] > rank[to]) return;
    steps[Math.min(rank[from], rank[to]) + 1] += amount;
    steps[Math.max(rank[from], rank[to]) + 1] -= amount;
  }
  for (const request of requests) span(routeSteps, request.source, request.target, leastLoadOf(request));
  for (const { lane, fibres: closed } of closures)
    span(routeSteps, head[(lane << laneShift) ^ 1], head[lane << laneShift], closed);
  for (const arc of outArcs) {
    if (rank[head[arc ^ 1]] < rank[head[arc]]) span(fibreSteps, head[arc ^ 1], head[arc], fibres[arc >> laneShift]);
  }

  let best = { load: 0, size: 0 };
  for (let size = 1, routes = 0, crossingFibres = 0; size < nodeCount; size++) {
    routes += routeSteps[size];
    crossingFibres += fibreSteps[size];
    if (crossingFibres > 0 && routes / crossingFibres > best.load) best = { load: routes / crossingFibres, size };
  }
  return best;
}
