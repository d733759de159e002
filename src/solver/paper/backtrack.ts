import type { Search } from '../pace.ts';
import type { Task } from '../colouring/algorithm.ts';
import { Saturation } from './dsatur.ts';
import { byDegree } from '../graphs/instance.ts';
import { UNCOLOURED } from '../graphs/table.ts';

/**
 * Section 3.2 with `bt`: the first descent is the greedy colouring, and then every choice is revisited for one with
 * fewer colours. Returns true if none was left untried within `steps`.
 */
export function* backtrackOver(
  { instance, best, pace, show }: Task,
  dsatur: boolean,
  steps = Infinity,
): Search<boolean> {
  const { size, closedColours } = instance;
  const table = instance.createTable();
  const saturation = dsatur ? new Saturation(instance, table) : undefined;
  const placer = saturation ?? table;
  const vertexAt = byDegree(instance);
  // Per depth: the colours in use above it, and the first unused one. Unused colours are alike, so one is tried.
  const coloursAt = new Int32Array(size + 1);
  const freshAt = new Int32Array(size + 1);

  function freshFrom(colour: number): number {
    while (closedColours.has(colour)) colour++;
    return colour;
  }

  function nextColour(depth: number, after: number): number {
    const limit = best.colours - 1;
    if (coloursAt[depth] > limit) return UNCOLOURED;
    const end = closedColours.size > 0 ? limit : Math.min(limit, freshAt[depth] + 1);
    for (let colour = after + 1; colour < end; colour++) {
      const worthTrying = colour <= freshAt[depth] || closedColours.has(colour);
      if (worthTrying && table.fits(vertexAt[depth], colour)) return colour;
    }
    return UNCOLOURED;
  }

  let depth = 0;
  freshAt[0] = freshFrom(0);
  show(() => ({ wavelengths: coloursAt[depth], colouring: () => table.colouring }));
  for (let step = 0; step < steps && depth >= 0 && !best.settled; step++) {
    if (pace.tick()) yield;
    const tried = table.colouring[vertexAt[depth]];
    if (tried !== UNCOLOURED) placer.lift(vertexAt[depth]);
    const colour = nextColour(depth, tried);
    if (colour === UNCOLOURED) {
      depth--;
      continue;
    }
    placer.place(vertexAt[depth], colour);
    coloursAt[depth + 1] = Math.max(coloursAt[depth], colour + 1);
    freshAt[depth + 1] = colour === freshAt[depth] ? freshFrom(colour + 1) : freshAt[depth];
    if (depth === size - 1) best.offer(table.colouring);
    else if (saturation) vertexAt[++depth] = saturation.next();
    else depth++;
  }
  return depth < 0;
}
