import { setImmediate } from 'node:timers/promises';
import type { Host } from '../../solver/method.ts';
import { highsOnThread } from '../highs/highs-thread.ts';
import type { Port } from '../transport/thread.ts';
import { openThread } from './port.ts';

/** For planning on this thread, with HiGHS on another, which lets the process end whenever it is idle. */
export function planningHost(signal?: AbortSignal): Host {
  let port: Port | undefined;
  const solve = highsOnThread(() => (port = openThread('highs-thread')));
  return {
    now: () => performance.now(),
    breathe: () => setImmediate(),
    signal,
    solveProgram(...question) {
      port?.hold?.(true);
      return solve(...question).finally(() => port?.hold?.(false));
    },
  };
}
