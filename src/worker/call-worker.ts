import { wrap, type Remote } from 'comlink';

/**
 * Starts a Web Worker for one job and ends it afterwards. Comlink never settles a call to a dead worker, so a crash
 * or an abort rejects here instead.
 */
export async function callWorker<Api, Result>(
  create: () => Worker,
  job: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const worker = create();
  const listening = new AbortController();
  const interrupted = new Promise<never>((_resolve, reject) => {
    worker.addEventListener('error', () => reject(new Error('The background worker crashed. Try again.')));
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: listening.signal });
  });
  try {
    return await Promise.race([job(wrap<Api>(worker)), interrupted]);
  } finally {
    listening.abort();
    worker.terminate();
  }
}
