import { MinHeap } from './heap.ts';
import type { Network } from './network.ts';

export type RoutePair = [working: number[], backup: number[]];

const NONE = -1;

// Each node is split into an entry and an exit, so that passing through it can be used up.
const entryOf = (node: number): number => 2 * node;
const exitOf = (node: number): number => 2 * node + 1;
const nodeOf = (state: number): number => state >> 1;
const isExit = (state: number): boolean => state % 2 === 1;

/**
 * The cheapest two routes that share no link, or no node either: Suurballe's algorithm. It knows nothing of risk
 * groups or reach.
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
  const [start, end] = [exitOf(source), entryOf(target)];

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
      const node = nodeOf(state);
      const leaving = isExit(state);
      if (leaving && passed[node]) relax(state, entryOf(node), NONE, 0);
      if (!leaving && !(nodeDisjoint && passed[node])) relax(state, exitOf(node), NONE, 0);
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const arc = outArcs[out];
        // Going against the first route undoes that hop, and refunds it.
        if (!leaving && carrying.has(arc ^ 1)) relax(state, exitOf(head[arc]), arc, -arcCost[arc ^ 1]);
        if (leaving && !carrying.has(arc) && !carrying.has(arc ^ 1))
          relax(state, entryOf(head[arc]), arc, arcCost[arc]);
      }
    }
    if (!settled[end]) return undefined;

    for (let state = end; state !== start;) {
      const arc = cameBy[state];
      const node = nodeOf(state);
      if (arc === NONE) passed[node] = 1;
      else if (!carrying.delete(arc ^ 1)) carrying.add(arc);
      // Every step joins an entry and an exit, of one node or of the two ends of an arc.
      const nodeBefore = arc === NONE ? node : head[arc ^ 1];
      state = isExit(state) ? entryOf(nodeBefore) : exitOf(nodeBefore);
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
