import type { Frame } from '../../solver/run.ts';

/** Enough frames for the sentence to stand still while it is read. */
const RECENT_FRAMES = 24;

/** What the plots of an annealing run show at the last of these frames, in words for someone new to it. */
export function explainAnnealing(frames: readonly Frame[]): string {
  const energies = frames.slice(-RECENT_FRAMES).flatMap(({ energy }) => energy ?? []);
  // Rounding errors pile up in an energy that is kept by adding changes.
  const climbs = energies.some((energy, at) => energy > energies[at - 1] + 1e-6);
  return climbs || frames.length < RECENT_FRAMES
    ? 'Warm: some steps uphill are accepted, so the energy also rises. That is the way out of a dead end.'
    : 'Cold: steps uphill are now too unlikely, so the energy only falls or holds, and the colours settle.';
}
