import { expose } from 'comlink';
import { expect, test } from 'vitest';
import { HighsError, isHighsError } from '../solver/exact/program.ts';
import { highsOnThread } from './highs/highs-thread.ts';

const never = () => new Promise(() => {});

/** Asks a thread that answers with `solve`. `meanwhile` is handed its port and the call's abort controller. */
function failureOf(solve, meanwhile?) {
  const { port1, port2 } = new MessageChannel();
  expose(solve, port2);
  const port = { endpoint: port1, onDeath: (listener) => (port.die = listener), terminate: () => port1.close() };
  const abort = new AbortController();
  const answer = highsOnThread(() => port)({}, {}, abort.signal);
  meanwhile?.(port, abort);
  return answer.catch((error) => error);
}

test('a failure of HiGHS, the death of its thread and being ended are all errors of HiGHS', async () => {
  const errors = await Promise.all([
    failureOf(() => Promise.reject(new HighsError('Out of memory'))),
    failureOf(never, (port) => port.die('Its worker could not be loaded.')),
    failureOf(never, (_, abort) => abort.abort()),
    highsOnThread(undefined)({}, {}, AbortSignal.abort()).catch((error) => error),
  ]);
  expect(errors.map(isHighsError)).toEqual([true, true, true, true]);
});

test('an error of our own on that thread is not', async () => {
  const error = await failureOf(() => Promise.reject(new TypeError('Our own')));
  expect([error.message, isHighsError(error)]).toEqual(['Our own', false]);
});
