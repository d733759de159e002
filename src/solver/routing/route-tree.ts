import type { Connection } from './connection.ts';
import { MinHeap } from './heap.ts';
import { arcsUpTo, setLabels, type Label, type LabelQuery } from './labels.ts';
import { sumOver, type Network } from './network.ts';
import type { RequestGroup } from './requests.ts';
import type { RouteRule } from './route-rule.ts';

const NONE = -1;

/** The cheapest routes from one source that a rule allows. A hop costs its arc's cost times the lightpath's width. */
export class RouteTree {
  private readonly network: Network;
  private readonly regeneratorCost: number;
  private readonly regeneratesEverywhere: boolean;
  private readonly heap = new MinHeap();
  // Per node, where nothing adds up along a route but its cost.
  private readonly settled: Uint8Array;
  private readonly cost: Float64Array;
  private readonly arcInto: Int32Array;
  private width = 1;
  /** Where the cheapest route is the best of those of several modes. */
  private modeTrees: { width: number; tree: RouteTree }[] | undefined;
  private readonly treesOfSource = new Map<RouteRule, RouteTree>();
  private lastSource = NONE;
  /** Where more adds up. */
  private labelled: { query: LabelQuery; cheapest: (Label | undefined)[] } | undefined;

  constructor(network: Network, regeneratorCost = 0) {
    this.network = network;
    this.regeneratorCost = regeneratorCost;
    this.regeneratesEverywhere = !network.regenerator.includes(0);
    this.settled = new Uint8Array(network.nodeCount);
    this.cost = new Float64Array(network.nodeCount);
    this.arcInto = new Int32Array(network.nodeCount);
  }

  /** An arc that costs Infinity is closed. With a `target`, it stops once that node is settled. */
  grow(source: number, arcCost: Float64Array, rule?: RouteRule, target = NONE): this {
    this.modeTrees = this.labelled = undefined;
    if (rule && this.needsLabels(rule)) {
      const query = {
        source,
        target,
        arcCost: rule.closeArcs(arcCost),
        rule,
        regeneratorCost: this.regeneratorCost,
        loopless: false,
      };
      this.labelled = { query, cheapest: rule.given ? this.labelGiven(query) : setLabels(this.network, query) };
      return this;
    }
    let openCost = rule?.closeArcs(arcCost) ?? arcCost;
    this.width = rule?.transmissions[0]?.width ?? 1;
    if (rule?.hasWidths) {
      const widths = rule.narrowestWidths();
      [openCost, this.width] = [openCost.map((cost, arc) => cost * widths[arc]), 1];
    }
    this.growFreely(source, openCost, target);
    return this;
  }

  /** Grows the tree of each of `groupBySource`'s groups in turn. `arcCost` may change only when the source does. */
  growFor({ source, rule, isFirstOfSource }: RequestGroup, arcCost: Float64Array): this {
    const { treesOfSource, network } = this;
    if (isFirstOfSource || source !== this.lastSource) treesOfSource.clear();
    this.lastSource = source;
    if (!rule.byMode) return this.grow(source, arcCost, rule);
    this.modeTrees = rule.byMode.map(({ width, rule: modeRule }) => {
      if (!treesOfSource.has(modeRule))
        treesOfSource.set(modeRule, new RouteTree(network).grow(source, arcCost, modeRule));
      return { width, tree: treesOfSource.get(modeRule)! };
    });
    return this;
  }

  /** The connection's cheapest allowed route, as `routeTo` gives it. */
  find(
    { source, target, rule }: Omit<Connection, 'maxHops' | 'protection'>,
    arcCost: Float64Array,
  ): number[] | undefined {
    return this.grow(source, arcCost, rule, target).routeTo(target);
  }

  /** No allowed route costs less; Infinity if there is none. Unless the rule favours loops, one costs just this. */
  costTo(node: number): number {
    if (this.modeTrees)
      return this.modeTrees.reduce((least, { width, tree }) => Math.min(least, width * tree.costTo(node)), Infinity);
    if (this.labelled) return this.labelled.cheapest[node]?.cost ?? Infinity;
    return this.settled[node] ? this.width * this.cost[node] : Infinity;
  }

  /** The last arc of the route to a node that was reached without a rule; −1 for the source. */
  lastArcTo(node: number): number {
    return this.arcInto[node];
  }

  /** The cheapest allowed route. Where the cheapest walk has a loop, a dearer route may be given, or one missed. */
  routeTo(node: number): number[] | undefined {
    const { network, labelled, arcInto } = this;
    const cost = this.costTo(node);
    if (cost === Infinity) return undefined;
    if (this.modeTrees)
      return this.modeTrees.find(({ width, tree }) => width * tree.costTo(node) === cost)!.tree.routeTo(node);
    if (!labelled) {
      const arcs: number[] = [];
      for (let arc = arcInto[node]; arc !== NONE; arc = arcInto[network.head[arc ^ 1]]) arcs.push(arc);
      // The copy drops the spare room that `push` leaves: the flow holds a great many routes.
      return arcs.toReversed();
    }
    const walk = arcsUpTo(labelled.cheapest[node]!);
    if (!labelled.query.rule.favoursLoops || network.isLoopless(walk)) return walk;
    const label = setLabels(network, { ...labelled.query, target: node, loopless: true })[node];
    return label && arcsUpTo(label);
  }

  private needsLabels({ extraHops, mostKm, via, given, hasWidths, limitsSegments }: RouteRule): boolean {
    if (extraHops < Infinity || mostKm < Infinity || via.length > 0 || given) return true;
    // With a free regenerator at every node, each link stands alone, and the rule has closed those that are too long.
    return (limitsSegments || hasWidths) && !(this.regeneratesEverywhere && this.regeneratorCost === 0);
  }

  /** Prices each given route by closing every other arc, but for those that cannot be the cheapest even at their narrowest. */
  private labelGiven(query: LabelQuery): (Label | undefined)[] {
    const { rule } = query;
    const cheapest: (Label | undefined)[] = [];
    const least = rule.given!.map((route, index) => rule.narrowestOnGiven[index] * sumOver(route, query.arcCost));
    for (const index of [...least.keys()].sort((one, other) => least[one] - least[other])) {
      const route = rule.given![index];
      const target = this.network.head[route.at(-1)!];
      const toBeat = cheapest[target]?.cost ?? Infinity;
      if (least[index] >= toBeat) continue;
      const arcCost = new Float64Array(this.network.arcCount).fill(Infinity);
      for (const arc of route) arcCost[arc] = query.arcCost[arc];
      const label = setLabels(this.network, { ...query, arcCost, target })[target];
      if (label && label.cost < toBeat) cheapest[target] = label;
    }
    return cheapest;
  }

  /** Dijkstra's algorithm. */
  private growFreely(source: number, arcCost: Float64Array, target: number): void {
    const { network, heap, settled, cost, arcInto } = this;
    const { head, firstOut, outArcs } = network;
    settled.fill(0);
    cost.fill(Infinity);
    heap.size = 0;
    cost[source] = 0;
    arcInto[source] = NONE;
    heap.push(source, 0);

    while (heap.size > 0) {
      const node = heap.pop();
      if (settled[node]) continue;
      settled[node] = 1;
      if (node === target) break;

      const paid = cost[node];
      for (let out = firstOut[node], end = firstOut[node + 1]; out < end; out++) {
        const arc = outArcs[out];
        const next = head[arc];
        const nextCost = paid + arcCost[arc];
        if (nextCost >= cost[next]) continue;
        cost[next] = nextCost;
        arcInto[next] = arc;
        heap.push(next, nextCost);
      }
    }
  }
}
