import { ConflictGraph } from '../../model/plan/conflict-graph.ts';
import { InputError } from '../../model/input-error.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import type { Subject } from './table.ts';

/** The plan's conflict graph with its edges counted, or a refusal as soon as the count passes `most`. */
export function boundedConflictGraph(
  { design, usage }: Subject,
  most: number,
  remedy: string,
): { graph: ConflictGraph; hard: number; soft: number } {
  const graph = new ConflictGraph(design, usage);
  let [hard, soft] = [0, 0];
  for (let vertex = 0; vertex < graph.vertices.length; vertex++) {
    const counts = graph.countEdges(vertex, vertex + 1);
    hard += counts.hard;
    soft += counts.soft;
    if (hard + soft > most) throw new InputError(`The conflict graph has over ${formatNumber(most)} edges, ${remedy}`);
  }
  return { graph, hard, soft };
}
