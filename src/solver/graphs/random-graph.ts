import { Random } from '../../model/random.ts';
import { Graph } from './graph.ts';

/** Section 3.6's test graph: each pair of vertices is joined with the given probability. */
export function randomGraph(size: number, probability: number, seed: number): Graph {
  const random = new Random(seed);
  const edges: number[] = [];
  for (let vertex = 0; vertex < size; vertex++) {
    for (let other = 0; other < vertex; other++) if (random.fraction() < probability) edges.push(vertex, other);
  }
  return Graph.fromEdges(size, edges);
}
