import { worksOver } from '../../model/optics/transmissions.ts';
import { MinHeap } from './heap.ts';
import type { Network } from './network.ts';
import type { RouteRule } from './route-rule.ts';

const NONE = -1;

/** One way to reach a node. What its rule does not limit stays 0, so that it never keeps a label alive. */
export interface Label {
  node: number;
  /** NONE where a segment starts. */
  arc: number;
  parent: Label | undefined;
  cost: number;
  hops: number;
  km: number;
  viaPassed: number;
  /** Of the present segment: the index of its transmission, and what it has spent. */
  transmission: number;
  segmentKm: number;
  noise: number;
  /** The label that was settled at the same node before it. */
  earlier: Label | undefined;
}

export interface LabelQuery {
  source: number;
  /** The search stops there; NONE for a whole tree. */
  target: number;
  arcCost: Float64Array;
  rule: RouteRule;
  regeneratorCost: number;
  /** Never pass a node twice. That makes the search a heuristic: it may miss the cheapest route, or every route. */
  loopless: boolean;
}

/**
 * The resource-constrained shortest path problem, by label setting: Dijkstra's algorithm in which a dearer way to a
 * node survives if it has spent less of something limited. A hop costs its arc's cost times its segment's width.
 * Returns, per node, its cheapest label that has passed every via node.
 */
export function setLabels(network: Network, query: LabelQuery): (Label | undefined)[] {
  const { source, target, arcCost, rule, regeneratorCost, loopless } = query;
  const { head, firstOut, outArcs, regenerator, nodeCount } = network;
  const { transmissions, via, mostKm, extraHops } = rule;
  const fewestHops = extraHops < Infinity ? network.hopsFrom(source) : undefined;
  const cheapest = Array<Label | undefined>(nodeCount).fill(undefined);
  const latest = cheapest.slice();
  const labels: Label[] = [];
  const heap = new MinHeap();

  function isDominated(label: Label): boolean {
    for (let other = latest[label.node]; other; other = other.earlier) {
      const isAlike = other.transmission === label.transmission && other.viaPassed === label.viaPassed;
      const hasSpentLess = other.hops <= label.hops && other.km <= label.km;
      if (isAlike && hasSpentLess && other.segmentKm <= label.segmentKm && other.noise <= label.noise) return true;
    }
    return false;
  }

  function open(label: Label): void {
    if (!isDominated(label)) heap.push(labels.push(label) - 1, label.cost);
  }

  function startSegment(node: number, parent: Label | undefined): void {
    const { hops = 0, km = 0, viaPassed = rule.viaPassedAt(node, 0) } = parent ?? {};
    const cost = parent ? parent.cost + regeneratorCost : 0;
    transmissions.forEach((_, transmission) =>
      open({
        node,
        arc: NONE,
        parent,
        cost,
        hops,
        km,
        viaPassed,
        transmission,
        segmentKm: 0,
        noise: 0,
        earlier: undefined,
      }),
    );
  }

  function extend(parent: Label, arc: number): void {
    const { transmission } = parent;
    const way = transmissions[transmission];
    const node = head[arc];
    const hops = fewestHops ? parent.hops + 1 : 0;
    if (arcCost[arc] === Infinity || (fewestHops && hops > fewestHops[node] + extraHops)) return;
    const km = mostKm < Infinity ? parent.km + network.km[arc] : 0;
    const segmentKm = way.reachKm < Infinity ? parent.segmentKm + network.km[arc] : 0;
    const noise = way.noise ? parent.noise + way.noise[arc >> 1] : 0;
    if (km > mostKm || !worksOver(way, segmentKm, noise)) return;
    const viaPassed = via.length > 0 ? rule.viaPassedAt(node, parent.viaPassed) : 0;
    if (loopless) {
      const isTooEarly = via.includes(node, viaPassed) || (node === target && viaPassed < via.length);
      if (isTooEarly || hasPassed(parent, node)) return;
    }
    const cost = parent.cost + way.width * arcCost[arc];
    open({ node, arc, parent, cost, hops, km, viaPassed, transmission, segmentKm, noise, earlier: undefined });
  }

  const gainsByRegenerating = rule.limitsSegments || transmissions.length > 1;
  startSegment(source, undefined);
  while (heap.size > 0) {
    const label = labels[heap.pop()];
    const { node } = label;
    if (isDominated(label)) continue;
    label.earlier = latest[node];
    latest[node] = label;
    if (label.viaPassed === via.length) cheapest[node] ??= label;
    if (node === target && cheapest[node]) break;
    if (gainsByRegenerating && regenerator[node] && label.arc !== NONE) startSegment(node, label);
    for (let out = firstOut[node]; out < firstOut[node + 1]; out++) extend(label, outArcs[out]);
  }
  return cheapest;
}

export function arcsUpTo(last: Label): number[] {
  const arcs: number[] = [];
  for (let label = last; label.parent; label = label.parent) if (label.arc !== NONE) arcs.push(label.arc);
  return arcs.toReversed();
}

function hasPassed(last: Label, node: number): boolean {
  for (let label: Label | undefined = last; label; label = label.parent) if (label.node === node) return true;
  return false;
}
