import { Graph } from './graph.ts';
import { allVertices, type Instance } from './instance.ts';

/** Its matrix is copied at every merge, and its searches are hopeless long before this size. */
export const LARGEST_MERGED_GRAPH = 500;

/**
 * A node of section 3.5's search tree. Two vertices that are not neighbours either share a colour, and are merged, or
 * differ, and are joined by an edge. In the end the graph is complete, and each of its vertices is one colour.
 */
export class MergedGraph {
  /** The vertices that have not been merged into another. */
  private readonly living: number[];
  /** Per original vertex, the living one that stands for it. */
  private readonly standIn: Int32Array;
  private readonly degrees: Int32Array;
  /** The adjacency matrix, a bit for each pair. */
  private readonly bits: Int32Array;
  private readonly wordsInRow: number;

  private constructor(living: number[], standIn: Int32Array, degrees: Int32Array, bits: Int32Array) {
    this.living = living;
    this.standIn = standIn;
    this.degrees = degrees;
    this.bits = bits;
    this.wordsInRow = bits.length / standIn.length;
  }

  static of(graph: Instance): MergedGraph {
    const vertices = allVertices(graph);
    const bits = new Int32Array(graph.size * Math.ceil(graph.size / 32));
    const whole = new MergedGraph([...vertices], vertices, new Int32Array(graph.size), bits);
    for (const vertex of vertices) for (const neighbour of graph.neighboursOf(vertex)) whole.join([vertex, neighbour]);
    return whole;
  }

  get size(): number {
    return this.living.length;
  }

  /** The busiest vertex that lacks a neighbour, with the busiest that it lacks. Undefined if the graph is complete. */
  openPair(): [number, number] | undefined {
    const busiest = (vertices: number[]): number =>
      vertices.reduce((most, vertex) => (this.degrees[vertex] > this.degrees[most] ? vertex : most));
    const open = this.living.filter((vertex) => this.degrees[vertex] < this.size - 1);
    if (open.length === 0) return undefined;
    const first = busiest(open);
    return [first, busiest(open.filter((vertex) => vertex !== first && !this.joined(first, vertex)))];
  }

  join([left, right]: [number, number]): this {
    if (this.joined(left, right)) return this;
    this.bits[left * this.wordsInRow + (right >> 5)] |= 1 << right;
    this.bits[right * this.wordsInRow + (left >> 5)] |= 1 << left;
    this.degrees[left]++;
    this.degrees[right]++;
    return this;
  }

  merged([kept, gone]: [number, number]): MergedGraph {
    const living = this.living.filter((vertex) => vertex !== gone);
    const standIn = this.standIn.map((vertex) => (vertex === gone ? kept : vertex));
    const result = new MergedGraph(living, standIn, this.degrees.slice(), this.bits.slice());
    for (const vertex of living) {
      if (!this.joined(gone, vertex)) continue;
      result.degrees[vertex]--;
      result.join([kept, vertex]);
    }
    return result;
  }

  /** The paper's ν² / (ν² − 2ε). A vertex joined to all others needs a colour to itself, so it is counted apart. */
  lowerLimit(): number {
    const open = this.living.filter((vertex) => this.degrees[vertex] < this.size - 1);
    const apart = this.size - open.length;
    const edgeEnds = open.reduce((sum, vertex) => sum + this.degrees[vertex] - apart, 0);
    return apart + (open.length > 0 ? Math.ceil(open.length ** 2 / (open.length ** 2 - edgeEnds)) : 0);
  }

  toGraph(): Graph {
    const places = allVertices(this);
    return new Graph(this.living.map((vertex) => places.filter((place) => this.joined(vertex, this.living[place]))));
  }

  /** The original graph's colouring that follows from one of `toGraph()`. By default each vertex has its own colour. */
  unfold(colouring = allVertices(this)): Int32Array {
    const colourOf = new Int32Array(this.standIn.length);
    this.living.forEach((vertex, place) => (colourOf[vertex] = colouring[place]));
    return this.standIn.map((vertex) => colourOf[vertex]);
  }

  private joined(left: number, right: number): boolean {
    return (this.bits[left * this.wordsInRow + (right >> 5)] & (1 << right)) !== 0;
  }
}
