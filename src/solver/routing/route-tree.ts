import { MinHeap } from './heap.ts';
import type { Network } from './network.ts';
import type { Connection, RouteRule } from './route-rule.ts';

const NONE = -1;

/**
 * The cheapest routes from one source that a rule allows: Dijkstra's algorithm over labels.
 * A label is one way to reach a node. A dearer label survives only if it has spent fewer of the limited hops or km.
 */
export class RouteTree {
  private readonly network: Network;
  private readonly heap = new MinHeap();
  /** Per node, its first settled label (the cheapest) and its latest. */
  private readonly cheapest: Int32Array;
  private readonly latest: Int32Array;
  // Per label.
  private readonly arc: number[];
  private readonly parent: number[];
  private readonly settledBefore: number[] = [];
  private readonly cost: number[];
  private readonly hops: number[] = [];
  private readonly km: number[] = [];

  constructor(network: Network) {
    this.network = network;
    this.cheapest = new Int32Array(network.nodeCount);
    this.latest = new Int32Array(network.nodeCount);
    const perNode = (value: number): number[] => Array.from({ length: network.nodeCount }, () => value);
    this.arc = perNode(NONE);
    this.parent = perNode(NONE);
    this.cost = perNode(Infinity);
  }

  /** An arc that costs Infinity is closed. With a `target`, it stops once that node is settled. */
  grow(source: number, arcCost: Float64Array, rule?: RouteRule, target = NONE): this {
    this.cheapest.fill(NONE);
    this.heap.size = 0;
    if (rule && (rule.isSelective || rule.extraHops < Infinity)) this.growWithin(source, arcCost, rule, target);
    else this.growFreely(source, arcCost, target);
    return this;
  }

  /** The connection's cheapest allowed route, if it has one. */
  find(
    { source, target, rule }: Pick<Connection, 'source' | 'target' | 'rule'>,
    arcCost: Float64Array,
  ): number[] | undefined {
    return this.grow(source, arcCost, rule, target).routeTo(target);
  }

  /** Infinity if no route is allowed. */
  costTo(node: number): number {
    return this.cheapest[node] === NONE ? Infinity : this.cost[this.cheapest[node]];
  }

  routeTo(node: number): number[] | undefined {
    if (this.cheapest[node] === NONE) return undefined;
    const arcs: number[] = [];
    for (let label = this.cheapest[node]; this.parent[label] !== NONE; label = this.parent[label])
      arcs.push(this.arc[label]);
    // The copy drops the spare room that `push` leaves: the flow holds a great many routes.
    return arcs.reverse().slice();
  }

  /** Without limits a node needs only one label, which has the node's own number. */
  private growFreely(source: number, arcCost: Float64Array, target: number): void {
    const { network, heap, cheapest, cost, parent, arc: arcInto } = this;
    const { head, firstOut, outArcs, nodeCount } = network;
    for (let node = 0; node < nodeCount; node++) cost[node] = Infinity;
    cost[source] = 0;
    parent[source] = NONE;
    heap.push(source, 0);

    while (heap.size > 0) {
      const node = heap.pop();
      if (cheapest[node] !== NONE) continue;
      cheapest[node] = node;
      if (node === target) break;

      const paid = cost[node];
      for (let out = firstOut[node], end = firstOut[node + 1]; out < end; out++) {
        const arc = outArcs[out];
        const next = head[arc];
        const nextCost = paid + arcCost[arc];
        if (nextCost >= cost[next]) continue;
        cost[next] = nextCost;
        parent[next] = node;
        arcInto[next] = arc;
        heap.push(next, nextCost);
      }
    }
  }

  private growWithin(source: number, arcCost: Float64Array, rule: RouteRule, target: number): void {
    const { network, heap, cheapest, latest, cost, hops, km } = this;
    const { head, firstOut, outArcs } = network;
    const fewestHops = rule.extraHops < Infinity ? network.hopsFrom(source) : undefined;
    const kmLimited = rule.mostKm < Infinity;
    latest.fill(NONE);
    let labels = 0;
    this.open(labels++, NONE, NONE, 0, 0, 0);

    while (heap.size > 0) {
      const label = heap.pop();
      const node = label === 0 ? source : head[this.arc[label]];
      if (this.dominated(node, hops[label], km[label])) continue;
      this.settledBefore[label] = latest[node];
      latest[node] = label;
      if (cheapest[node] === NONE) cheapest[node] = label;
      if (node === target) break;

      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const arc = outArcs[out];
        const next = head[arc];
        const nextCost = cost[label] + arcCost[arc];
        if (nextCost === Infinity) continue;
        // What is not limited stays 0, so that it never keeps a label alive.
        const nextHops = fewestHops ? hops[label] + 1 : 0;
        const nextKm = kmLimited ? km[label] + network.km[arc] : 0;
        if (fewestHops && nextHops > fewestHops[next] + rule.extraHops) continue;
        if (nextKm > rule.mostKm || this.dominated(next, nextHops, nextKm)) continue;
        this.open(labels++, label, arc, nextCost, nextHops, nextKm);
      }
    }
  }

  private open(label: number, parent: number, arc: number, cost: number, hops: number, km: number): void {
    this.parent[label] = parent;
    this.arc[label] = arc;
    this.cost[label] = cost;
    this.hops[label] = hops;
    this.km[label] = km;
    this.settledBefore[label] = NONE;
    this.heap.push(label, cost);
  }

  private dominated(node: number, hops: number, km: number): boolean {
    for (let label = this.latest[node]; label !== NONE; label = this.settledBefore[label]) {
      if (this.hops[label] <= hops && this.km[label] <= km) return true;
    }
    return false;
  }
}
