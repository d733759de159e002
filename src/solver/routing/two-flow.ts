import { MinHeap } from './heap.ts';
import type { Network } from './network.ts';

export type RoutePair = [working: number[], backup: number[]];

const NONE = -1;

/**
 * The cheapest two routes that share no link, or no node either: Suurballe's algorithm. It knows nothing of risk
 * groups or reach. Node v is split into an entry 2v and an exit 2v + 1, so that passing through it can be used up.
 */
export function cheapestDisjointPair(
  network: Network,
  source: number,
  target: number,
  arcCost: Float64Array,
  nodeDisjoint: boolean,
): RoutePair | undefined {
  const { head, firstOut, outArcs, nodeCount } = network;
  const carrying = new Set<number>();
  const passed = new Uint8Array(nodeCount);
  const potential = new Float64Array(2 * nodeCount);
  const [start, end] = [2 * source + 1, 2 * target];

  for (let unit = 0; unit < 2; unit++) {
    const distance = new Float64Array(2 * nodeCount).fill(Infinity);
    const cameBy = new Int32Array(2 * nodeCount).fill(NONE);
    const settled = new Uint8Array(2 * nodeCount);
    const heap = new MinHeap();
    const relax = (from: number, to: number, arc: number, cost: number): void => {
      const reached = distance[from] + Math.max(0, cost + potential[from] - potential[to]);
      if (reached >= distance[to]) return;
      distance[to] = reached;
      cameBy[to] = arc;
      heap.push(to, reached);
    };
    distance[start] = 0;
    heap.push(start, 0);
    while (heap.size > 0 && !settled[end]) {
      const state = heap.pop();
      if (settled[state]) continue;
      settled[state] = 1;
      const node = state >> 1;
      const isExit = state % 2 === 1;
      if (isExit ? passed[node] : !(nodeDisjoint && passed[node])) relax(state, state ^ 1, NONE, 0);
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const arc = outArcs[out];
        // Going against the first route undoes that hop, and refunds it.
        if (!isExit && carrying.has(arc ^ 1)) relax(state, 2 * head[arc] + 1, arc, -arcCost[arc ^ 1]);
        if (isExit && !carrying.has(arc) && !carrying.has(arc ^ 1)) relax(state, 2 * head[arc], arc, arcCost[arc]);
      }
    }
    if (!settled[end]) return undefined;

    for (let state = end; state !== start;) {
      const arc = cameBy[state];
      if (arc === NONE) passed[state >> 1] = 1;
      else if (!carrying.delete(arc ^ 1)) carrying.add(arc);
      state = (arc === NONE ? state : 2 * head[arc ^ 1] + (state % 2)) ^ 1;
    }
    distance.forEach((reached, state) => (potential[state] = Math.min(reached, distance[end])));
  }
  return [takeRoute(network, carrying, source, target), takeRoute(network, carrying, source, target)];
}

/** Removes one route from the arcs that carry the flow. Arcs that cost nothing may form loops, which are cut out. */
function takeRoute(
  { head, firstOut, outArcs }: Network,
  carrying: Set<number>,
  source: number,
  target: number,
): number[] {
  const arcs: number[] = [];
  const nodes = [source];
  for (let node = source; node !== target;) {
    let out = firstOut[node];
    while (!carrying.delete(outArcs[out])) out++;
    node = head[outArcs[out]];
    const earlier = nodes.indexOf(node);
    if (earlier >= 0) {
      arcs.length = earlier;
      nodes.length = earlier + 1;
    } else {
      arcs.push(outArcs[out]);
      nodes.push(node);
    }
  }
  return arcs;
}
