import type { Design } from '../../model/design.ts';
import type { RunResult } from '../../solver/run.ts';
import { Solving, type SolveOptions } from '../solving/solving.ts';
import { nodePool } from './pool.ts';

/** Solves on this process's pool. Aborting `stop` ends the search, which then gives its best plan so far. */
export async function solveUntil(design: Design, options: SolveOptions, stop?: AbortSignal): Promise<RunResult> {
  const solving = new Solving(nodePool, design, options);
  const finish = (): void => solving.control({ stop: true });
  if (stop?.aborted) finish();
  stop?.addEventListener('abort', finish);
  return solving.result.finally(() => stop?.removeEventListener('abort', finish));
}
