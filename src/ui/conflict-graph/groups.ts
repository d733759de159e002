import type { ConflictGraph } from '../../model/plan/conflict-graph.ts';
import type { NamedLightpath } from '../../model/plan/usage.ts';

/** The vertices of one wavelength: `order[start]` up to `order[end]`. */
export interface Group {
  wavelength: number;
  start: number;
  end: number;
}

/** The graph with its vertices sorted by wavelength, as both of its forms show them. */
export interface Grouped {
  graph: ConflictGraph;
  order: number[];
  /** Per vertex, its place in `order`. */
  rank: Int32Array;
  groups: Group[];
}

/** A lightpath that changes wavelength on the way goes by the one it starts on. */
export function wavelengthOf({ lightpath }: NamedLightpath): number {
  return lightpath.hops[0].wavelength;
}

export function groupByWavelength(graph: ConflictGraph): Grouped {
  const wavelengths = graph.vertices.map(wavelengthOf);
  const order = [...wavelengths.keys()].sort((left, right) => wavelengths[left] - wavelengths[right]);
  const rank = new Int32Array(order.length);
  const groups: Group[] = [];
  order.forEach((vertex, place) => {
    rank[vertex] = place;
    const last = groups.at(-1);
    if (last?.wavelength === wavelengths[vertex]) last.end++;
    else groups.push({ wavelength: wavelengths[vertex], start: place, end: place + 1 });
  });
  return { graph, order, rank, groups };
}

/** The vertex that an arrow key goes to: sideways the next in order, up and down the next wavelength's first. */
export function vertexAfterKey(
  { order, rank, groups }: Grouped,
  from: number | undefined,
  key: string,
): number | undefined {
  if (!key.startsWith('Arrow')) return undefined;
  if (from === undefined) return order[0];
  const step = key === 'ArrowRight' || key === 'ArrowDown' ? 1 : -1;
  if (key === 'ArrowLeft' || key === 'ArrowRight') return order.at((rank[from] + step) % order.length);
  const group = groups.findIndex(({ end }) => rank[from] < end);
  return order[groups.at((group + step) % groups.length)!.start];
}
