import type { Table } from './table.ts';

/** Something to colour: a graph, or lightpaths on fixed routes. Either way its items are called vertices. */
export interface Instance {
  readonly size: number;
  /** Per vertex, how many others compete with it. */
  readonly degrees: Int32Array;
  /** Colours that reserved channels or locked lightpaths make unlike the rest. */
  readonly closedColours: ReadonlySet<number>;
  /** The same problem as plain graph colouring, where it is one and is small enough to list its edges. */
  readonly graph: Instance | undefined;
  createTable(): Table;
  /** Valid until the next call. */
  neighboursOf(vertex: number): Int32Array;
  /** A number of colours below which no legal colouring exists. */
  lowerLimit(): number;
  /** The most colours that the other vertices can bar this one from, once those marked in `removed` are gone. */
  mostBarred(vertex: number, removed: Uint8Array): number;
  /** The instance of just these vertices, numbered in this order. */
  restrictTo(vertices: readonly number[]): Instance;
}

export function allVertices({ size }: Pick<Instance, 'size'>): Int32Array {
  return new Int32Array(size).map((_, vertex) => vertex);
}

/** Section 3.2: the vertex with most neighbours first. */
export function byDegree(instance: Instance): Int32Array {
  const { degrees } = instance;
  return allVertices(instance).sort((left, right) => degrees[right] - degrees[left] || left - right);
}
