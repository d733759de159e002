import { byDegree, type Instance } from './instance.ts';
import { Table, UNCOLOURED } from './table.ts';

/** Neighbours that the search for a clique may visit: some 10 ms. */
const CLIQUE_EFFORT = 2_000_000;

/** A simple undirected graph (section 3). */
export class Graph implements Instance {
  readonly size: number;
  readonly degrees: Int32Array;
  readonly closedColours: ReadonlySet<number> = new Set();
  private readonly neighbours: readonly Int32Array[];

  /** Each edge must be listed at both its ends, once. */
  constructor(neighbours: readonly Int32Array[]) {
    this.neighbours = neighbours;
    this.size = neighbours.length;
    this.degrees = new Int32Array(this.size).map((_, vertex) => neighbours[vertex].length);
  }

  /** `edges` holds pairs of vertices from 0. Repeats and loops are dropped. */
  static fromEdges(size: number, edges: ArrayLike<number>): Graph {
    const lists = Array.from({ length: size }, (): number[] => []);
    for (let end = 0; end < edges.length; end++) {
      if (edges[end] !== edges[end ^ 1]) lists[edges[end]].push(edges[end ^ 1]);
    }
    return new Graph(lists.map((list) => Int32Array.from(new Set(list)).sort()));
  }

  get graph(): Graph {
    return this;
  }

  createTable(): Table {
    return new NeighbourTable(this.neighbours);
  }

  neighboursOf(vertex: number): Int32Array {
    return this.neighbours[vertex];
  }

  /** The largest clique that grows greedily from any of the busiest vertices. */
  lowerLimit(): number {
    const joinedTo = new Int32Array(this.size).fill(-1);
    let largest = 0;
    let effort = 0;
    for (const seed of byDegree(this)) {
      if (this.degrees[seed] < largest || effort > CLIQUE_EFFORT) break;
      let candidates = [...this.neighbours[seed]].sort((left, right) => this.degrees[right] - this.degrees[left]);
      effort += 20 * candidates.length;
      let members = 1;
      for (; candidates.length > 0; members++) {
        const [member] = candidates;
        for (const neighbour of this.neighbours[member]) joinedTo[neighbour] = member;
        effort += this.degrees[member] + candidates.length;
        candidates = candidates.filter((candidate) => joinedTo[candidate] === member);
      }
      largest = Math.max(largest, members);
    }
    return largest;
  }

  mostBarred(vertex: number, removed: Uint8Array): number {
    return this.neighbours[vertex].reduce((count, neighbour) => count + 1 - removed[neighbour], 0);
  }

  restrictTo(vertices: readonly number[]): Graph {
    const renumbered = new Int32Array(this.size).fill(-1);
    vertices.forEach((vertex, index) => (renumbered[vertex] = index));
    return new Graph(
      vertices.map((vertex) => this.neighbours[vertex].map((other) => renumbered[other]).filter((other) => other >= 0)),
    );
  }
}

/** Counts, per vertex and colour, the neighbours that have the colour. */
class NeighbourTable extends Table {
  private readonly neighbours: readonly Int32Array[];

  constructor(neighbours: readonly Int32Array[]) {
    super(neighbours.length, neighbours.length);
    this.neighbours = neighbours;
  }

  clashes(vertex: number, colour: number): number {
    if (colour >= this.width) this.widen(colour);
    return this.cells[vertex * this.width + colour];
  }

  ownClashes(vertex: number): number {
    return this.cells[vertex * this.width + this.colouring[vertex]];
  }

  clashing(): number[] {
    const vertices: number[] = [];
    for (let vertex = 0; vertex < this.colouring.length; vertex++) {
      if (this.ownClashes(vertex) > 0) vertices.push(vertex);
    }
    return vertices;
  }

  place(vertex: number, colour: number): void {
    this.cost += this.clashes(vertex, colour);
    this.colouring[vertex] = colour;
    this.tellNeighbours(vertex, 1);
  }

  lift(vertex: number): void {
    this.cost -= this.ownClashes(vertex);
    this.tellNeighbours(vertex, -1);
    this.colouring[vertex] = UNCOLOURED;
  }

  private tellNeighbours(vertex: number, change: number): void {
    const { cells, width } = this;
    const colour = this.colouring[vertex];
    const neighbours = this.neighbours[vertex];
    for (let index = 0; index < neighbours.length; index++) cells[neighbours[index] * width + colour] += change;
  }
}
