import { expose } from 'comlink';
import { portOf } from '../browser/port.ts';
import { CompareApi } from './compare-api.ts';
import { highsOnThread } from '../highs/highs-thread.ts';

const solveProgram = highsOnThread(() =>
  portOf(new Worker(new URL('../browser/highs.worker.ts', import.meta.url), { type: 'module' })),
);

expose(new CompareApi({ now: () => performance.now(), solveProgram }));
