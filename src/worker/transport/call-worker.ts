import type { Remote } from 'comlink';
import { portOf } from '../browser/port.ts';
import { Thread } from './thread.ts';

/** Starts a Web Worker for one job and ends it afterwards. A crash rejects, and so does an abort, with its reason. */
export async function callWorker<Api, Result>(
  create: () => Worker,
  job: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  signal?.throwIfAborted();
  const thread = new Thread<Api>(portOf(create()));
  const end = (): void => thread.terminate();
  signal?.addEventListener('abort', end);
  try {
    return await thread.call(job);
  } catch (error) {
    signal?.throwIfAborted();
    if (thread.alive) throw error;
    throw new Error('The background worker crashed. Try again.', { cause: error });
  } finally {
    signal?.removeEventListener('abort', end);
    end();
  }
}
