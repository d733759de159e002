import { setImmediate, setTimeout } from 'node:timers/promises';
import { expose } from 'comlink';
import { highsOnThread } from '../highs/highs-thread.ts';
import { SolverApi } from '../solving/solver-api.ts';
import { openThread, parentEndpoint } from './port.ts';

const solveProgram = highsOnThread(() => openThread('highs-thread'));

expose(
  new SolverApi({ now: () => performance.now(), sleep: setTimeout, breathe: () => setImmediate(), solveProgram }),
  parentEndpoint(),
);
