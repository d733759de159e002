import { expose } from 'comlink';
import { highsOnThread } from '../highs/highs-thread.ts';
import { SolverApi } from '../solving/solver-api.ts';
import { holdLifeLock, portOf } from './port.ts';

// A message to oneself comes back at once, where `setTimeout` would idle for 4 ms of every slice.
const { port1, port2 } = new MessageChannel();
const breathing: (() => void)[] = [];
port1.onmessage = () => breathing.shift()!();

function breathe(): Promise<void> {
  return new Promise((resolve) => {
    breathing.push(resolve);
    port2.postMessage(undefined);
  });
}

const solveProgram = highsOnThread(() =>
  portOf(new Worker(new URL('./highs.worker.ts', import.meta.url), { type: 'module' })),
);

holdLifeLock();
expose(new SolverApi({ now: () => performance.now(), breathe, solveProgram }));
