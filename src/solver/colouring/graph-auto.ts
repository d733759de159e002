import { resolveParameters } from '../parameters.ts';
import type { Algorithm } from './algorithm.ts';
import { backtrackOver } from '../paper/backtrack.ts';
import { colourBySaturation } from '../paper/dsatur.ts';
import { memetic } from './memetic.ts';

/** Backtracking gets about a second's steps on a small graph, and fewer on one too large for it to finish. */
function stepsForProof(size: number): number {
  return Math.min(3e6, 4e9 / size ** 2);
}

/** What `auto` means for a graph. */
export const graphAuto: Algorithm = {
  name: 'auto',
  title: 'Automatic',
  summary: 'Reduces the graph, tries briefly for a proof by backtracking, then goes on with memetic search.',
  parameters: [],
  *colour(task) {
    const { instance, best } = task;
    best.offer(yield* colourBySaturation(instance));
    if (yield* backtrackOver(task, true, stepsForProof(instance.size))) best.floor = Math.max(best.floor, best.colours);
    yield* memetic.colour(task, resolveParameters(memetic.name, memetic.parameters));
  },
};
