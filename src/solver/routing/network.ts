import type { Design } from '../../model/design.ts';
import { splitRoute, type Segment } from '../../model/plan/segment.ts';

/**
 * A design's topology in flat arrays. Link i is two *arcs*: 2i from its `from`, and 2i + 1 back. A *lane* is what
 * lightpaths compete for: a link in duplex, one direction of it in simplex. A *cell* is one wavelength of one lane.
 */
export class Network {
  readonly nodeCount: number;
  readonly arcCount: number;
  readonly laneCount: number;
  /** An arc's lane is `arc >> laneShift`. */
  readonly laneShift: number;
  /** Per arc, the node it reaches. The node it leaves is `head[arc ^ 1]`. */
  readonly head: Int32Array;
  /** The arcs that leave node v and have a fibre are `outArcs[firstOut[v]]` up to `outArcs[firstOut[v + 1]]`. */
  readonly firstOut: Int32Array;
  readonly outArcs: Int32Array;
  /** Per lane. */
  readonly fibres: Int32Array;
  /** Per arc; 0 where the length is unknown. */
  readonly km: Float64Array;
  /** Per node, whether a lightpath may be regenerated there; and whether it may change wavelength, by that or a converter. */
  readonly regenerator: Uint8Array;
  readonly converter: Uint8Array;
  readonly indexOfNode: ReadonlyMap<string, number>;
  private readonly leaving: Int32Array[];
  private readonly hopCounts = new Map<number, Int16Array>();

  constructor({ nodes, links, traffic }: Pick<Design, 'nodes' | 'links' | 'traffic'>) {
    this.nodeCount = nodes.length;
    this.arcCount = 2 * links.length;
    this.laneShift = traffic === 'simplex' ? 0 : 1;
    this.laneCount = this.arcCount >> this.laneShift;
    this.indexOfNode = new Map(nodes.map((node, index) => [node.id, index]));
    this.regenerator = Uint8Array.from(nodes, (node) => Number(node.regenerator ?? false));
    this.converter = Uint8Array.from(nodes, (node) => Number(Boolean(node.converter || node.regenerator)));
    this.head = new Int32Array(this.arcCount);
    this.km = new Float64Array(this.arcCount);
    this.fibres = new Int32Array(this.laneCount);

    const leaving: number[][] = nodes.map(() => []);
    for (let arc = 0; arc < this.arcCount; arc++) {
      const link = links[arc >> 1];
      const [tail, head] = arc % 2 === 0 ? [link.from, link.to] : [link.to, link.from];
      this.head[arc] = this.indexOfNode.get(head)!;
      this.km[arc] = link.lengthKm ?? 0;
      this.fibres[arc >> this.laneShift] = link.fibres;
      if (link.fibres > 0) leaving[this.indexOfNode.get(tail)!].push(arc);
    }
    this.outArcs = Int32Array.from(leaving.flat());
    this.firstOut = new Int32Array(this.nodeCount + 1);
    leaving.forEach((arcs, node) => (this.firstOut[node + 1] = this.firstOut[node] + arcs.length));
    this.leaving = nodes.map((_, node) => this.outArcs.subarray(this.firstOut[node], this.firstOut[node + 1]));
  }

  arcsFrom(node: number): Int32Array {
    return this.leaving[node];
  }

  isLoopless(arcs: readonly number[]): boolean {
    return new Set([this.head[arcs[0] ^ 1], ...arcs.map((arc) => this.head[arc])]).size > arcs.length;
  }

  /** Cuts a route at each node where its wavelength may change. */
  segmentsOf(arcs: ArrayLike<number>): Segment[] {
    return splitRoute(arcs.length, (hop) => this.converter[this.head[arcs[hop] ^ 1]] === 1);
  }

  /** Spreads one value per lane over the lane's arcs. */
  perArc(perLane: ArrayLike<number>, into = new Float64Array(this.arcCount)): Float64Array<ArrayBuffer> {
    for (let arc = 0; arc < this.arcCount; arc++) into[arc] = perLane[arc >> this.laneShift];
    return into;
  }

  /** Per node, the fewest hops between it and `source`; −1 if there is no route. */
  hopsFrom(source: number): Int16Array {
    const known = this.hopCounts.get(source);
    if (known) return known;
    const hops = new Int16Array(this.nodeCount).fill(-1);
    hops[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const arc of this.leaving[node]) {
        const next = this.head[arc];
        if (hops[next] >= 0) continue;
        hops[next] = hops[node] + 1;
        queue.push(next);
      }
    }
    this.hopCounts.set(source, hops);
    return hops;
  }
}

export function sumOver(arcs: ArrayLike<number>, perArc: Float64Array): number {
  let sum = 0;
  for (let hop = 0; hop < arcs.length; hop++) sum += perArc[arcs[hop]];
  return sum;
}
