import type { SolveProgram } from '../solver/exact/program.ts';
import type { solveWithHighs } from './highs-api.ts';
import { Thread, type Port } from './thread.ts';

/** HiGHS cannot be interrupted from outside, so it gets a thread that can be ended. One that finishes is reused. */
export function highsOnThread(open: () => Port): SolveProgram {
  const idle: Thread<typeof solveWithHighs>[] = [];
  return async (program, limits, signal) => {
    signal.throwIfAborted();
    const thread = idle.pop() ?? new Thread<typeof solveWithHighs>(open());
    const end = (): void => thread.terminate();
    signal.addEventListener('abort', end);
    try {
      const result = await thread.call((solve) => solve(program, limits));
      idle.push(thread);
      return result;
    } catch (error) {
      end();
      throw error;
    } finally {
      signal.removeEventListener('abort', end);
    }
  };
}
