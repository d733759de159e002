import { expose } from 'comlink';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../model/input-error.ts';
import { callWorker } from './call-worker.ts';

function start(api, signal?) {
  const { port1, port2 } = new MessageChannel();
  expose(api, port2);
  const worker = Object.assign(port1, { terminate: vi.fn(() => port1.close()) });
  return {
    worker,
    answer: callWorker(
      () => worker,
      (remote) => remote(),
      signal,
    ),
  };
}

const neverAnswers = () => new Promise(() => undefined);

test('an answer or a refusal comes back as it is, and the worker is ended', async () => {
  const { worker, answer } = start(() => 7);
  expect(await answer).toBe(7);
  expect(worker.terminate).toHaveBeenCalledOnce();
  await expect(start(() => Promise.reject(new InputError('Bad.'))).answer).rejects.toMatchObject({
    name: 'InputError',
  });
});

test.each(['error', 'messageerror'])(
  'the event "%s" rejects the call, which Comlink would leave waiting',
  async (type) => {
    const { worker, answer } = start(neverAnswers);
    worker.dispatchEvent(new Event(type));
    await expect(answer).rejects.toThrow('crashed');
  },
);

test('an abort rejects with its reason', async () => {
  const controller = new AbortController();
  const { answer } = start(neverAnswers, controller.signal);
  controller.abort('enough');
  await expect(answer).rejects.toBe('enough');
});
