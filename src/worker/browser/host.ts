import type { Host } from '../../solver/method.ts';
import { highsOnThread } from '../highs/highs-thread.ts';
import { portOf } from './port.ts';

// A message to oneself comes back at once, where `setTimeout` would idle for 4 ms of every slice.
const { port1, port2 } = new MessageChannel();
const breathing: (() => void)[] = [];
port1.onmessage = () => breathing.shift()!();

/** What the solver takes from the Web Worker that it runs in. */
export const workerHost: Host = {
  now: () => performance.now(),
  sleep: (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
  breathe: () =>
    new Promise<void>((resolve) => {
      breathing.push(resolve);
      port2.postMessage(undefined);
    }),
  solveProgram: highsOnThread(() =>
    portOf(new Worker(new URL('./highs.worker.ts', import.meta.url), { type: 'module' })),
  ),
};
