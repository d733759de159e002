import type { Design } from '../../model/design.ts';
import type { RunResult } from '../../solver/run.ts';
import { Pool } from '../pool.ts';
import { Solving, type SolveOptions } from '../solving.ts';
import { portOf } from './port.ts';

const cores = globalThis.navigator?.hardwareConcurrency ?? 1;

export const pagePool = new Pool(
  () => portOf(new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' })),
  // Where a core can be spared, it is left to draw the page.
  cores > 2 ? cores - 1 : cores,
);

/** One solve in the page's pool, apart from the run that the page shows. Aborting rejects with the signal's reason. */
export async function solveInBackground(
  design: Design,
  options: SolveOptions,
  signal?: AbortSignal,
): Promise<RunResult> {
  signal?.throwIfAborted();
  const solving = new Solving(pagePool, design, options);
  const cancel = (): void => solving.cancel(signal?.reason);
  signal?.addEventListener('abort', cancel);
  return solving.result.finally(() => signal?.removeEventListener('abort', cancel));
}
