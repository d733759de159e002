import { messageOf } from '../../model/input-error.ts';
import { HighsError, type SolveProgram } from '../../solver/exact/program.ts';
import type { solveWithHighs } from './highs-api.ts';
import { Thread, type Port } from '../transport/thread.ts';

type HighsThread = Thread<typeof solveWithHighs>;

/** HiGHS cannot be interrupted from outside, so it gets a thread that can be ended. One that finishes is reused. */
export function highsOnThread(open: () => Port): SolveProgram {
  const idle: HighsThread[] = [];
  return async (program, limits, signal) => {
    if (signal.aborted) throw new HighsError('HiGHS was ended.');
    const thread = idle.pop() ?? startThread(open);
    const end = (): void => thread.terminate('HiGHS was ended.');
    signal.addEventListener('abort', end);
    try {
      const result = await thread.call((solve) => solve(program, limits));
      idle.push(thread);
      return result;
    } catch (error) {
      if (!thread.alive) throw new HighsError(messageOf(error), { cause: error });
      end();
      throw error;
    } finally {
      signal.removeEventListener('abort', end);
    }
  };
}

function startThread(open: () => Port): HighsThread {
  try {
    return new Thread(open());
  } catch (error) {
    throw new HighsError(`HiGHS could not be started. ${messageOf(error)}`, { cause: error });
  }
}
