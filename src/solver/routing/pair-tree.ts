import { MinHeap } from './heap.ts';
import type { Network } from './network.ts';
import { RouteTree } from './route-tree.ts';

export type RoutePair = [working: number[], backup: number[]];

const NONE = -1;

/**
 * The cheapest two routes that share no link, or no node either, from one source to every other node. It knows nothing
 * of risk groups or reach. See Suurballe and Tarjan, "A quick method for finding shortest pairs of disjoint paths" (1984).
 *
 * A pair costs twice the cheapest route, plus a surcharge. Nodes are settled in order of surcharge, and each one that is
 * settled splits the tree of cheapest routes. An arc whose ends this parts offers a second way to its head.
 */
export class PairTree {
  private readonly network: Network;
  private readonly tree: RouteTree;
  private readonly heap = new MinHeap();
  // Per node.
  private readonly distance: Float64Array;
  private readonly treeArc: Int32Array;
  private readonly surcharge: Float64Array;
  private readonly settled: Uint8Array;
  /** The part of the tree that it is in. */
  private readonly part: Int32Array;
  /** The arc of its second way, and the node whose settling offered that. */
  private readonly secondArc: Int32Array;
  private readonly offeredBy: Int32Array;
  /** Scratch: the nodes that have just been given a new part. */
  private readonly moved: Int32Array;
  private source = NONE;

  constructor(network: Network) {
    const { nodeCount } = network;
    this.network = network;
    this.tree = new RouteTree(network);
    this.distance = new Float64Array(nodeCount);
    this.treeArc = new Int32Array(nodeCount);
    this.surcharge = new Float64Array(nodeCount);
    this.settled = new Uint8Array(nodeCount);
    this.part = new Int32Array(nodeCount);
    this.secondArc = new Int32Array(nodeCount);
    this.offeredBy = new Int32Array(nodeCount);
    this.moved = new Int32Array(nodeCount);
  }

  /** An arc that costs Infinity is closed. With a `target`, it stops once that node is settled. */
  grow(source: number, arcCost: Float64Array, nodeDisjoint: boolean, target = NONE): this {
    const { tree, heap, settled, surcharge } = this;
    this.source = source;
    tree.grow(source, arcCost);
    for (let node = 0; node < settled.length; node++) {
      this.distance[node] = tree.costTo(node);
      this.treeArc[node] = this.distance[node] < Infinity ? tree.lastArcTo(node) : NONE;
    }
    settled.fill(0);
    surcharge.fill(Infinity);
    this.part.fill(source);
    surcharge[source] = heap.size = 0;
    heap.push(source, 0);
    while (heap.size > 0) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      if (node === target) break;
      this.offerSecondWays(node, this.split(node, nodeDisjoint && node !== source), arcCost);
    }
    return this;
  }

  /** Infinity if there is no pair. */
  costTo(node: number): number {
    return this.settled[node] ? 2 * this.distance[node] + this.surcharge[node] : Infinity;
  }

  /** The cheaper route is not always the first. */
  pairTo(target: number): RoutePair | undefined {
    const { network, source } = this;
    if (!this.settled[target]) return undefined;
    const takingSecondWay = new Set<number>();
    for (let node = target; node !== source; node = this.offeredBy[node]) takingSecondWay.add(node);
    const carrying = new Set<number>();
    for (let route = 0; route < 2; route++) {
      for (let node = target; node !== source;) {
        const arc = takingSecondWay.delete(node) ? this.secondArc[node] : this.treeArc[node];
        // A link that costs nothing may be taken both ways, and then neither route needs it.
        if (!carrying.delete(arc ^ 1)) carrying.add(arc);
        node = network.head[arc ^ 1];
      }
    }
    return [takeRoute(network, carrying, source, target), takeRoute(network, carrying, source, target)];
  }

  /** Parts the unsettled subtrees below `root` from the rest, and unless `asOne` from it and each other. Counts `moved`. */
  private split(root: number, asOne: boolean): number {
    const { head, firstOut, outArcs, nodeCount } = this.network;
    const { moved, part, treeArc, settled } = this;
    let count = 1;
    moved[0] = root;
    part[root] = nodeCount + root;
    for (let place = 0; place < count; place++) {
      const node = moved[place];
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const child = head[outArcs[out]];
        if (treeArc[child] !== outArcs[out] || settled[child]) continue;
        part[child] = node === root && !asOne ? child : part[node];
        moved[count++] = child;
      }
    }
    return count;
  }

  private offerSecondWays(root: number, movedCount: number, arcCost: Float64Array): void {
    const { head, firstOut, outArcs } = this.network;
    const { moved, part } = this;
    for (let place = 0; place < movedCount; place++) {
      const node = moved[place];
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const arc = outArcs[out];
        if (part[head[arc]] === part[node]) continue;
        this.offer(root, arc, arcCost[arc]);
        this.offer(root, arc ^ 1, arcCost[arc ^ 1]);
      }
    }
  }

  private offer(root: number, arc: number, cost: number): void {
    const { distance, surcharge } = this;
    const node = this.network.head[arc];
    const reached = distance[this.network.head[arc ^ 1]] + cost;
    if (this.settled[node] || this.treeArc[node] === arc || reached === Infinity) return;
    const offered = surcharge[root] + (reached - distance[node]);
    if (offered >= surcharge[node]) return;
    surcharge[node] = offered;
    this.secondArc[node] = arc;
    this.offeredBy[node] = root;
    this.heap.push(node, offered);
  }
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
