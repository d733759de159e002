import type { ReadOptions } from '../../formats/read.ts';
import { callWorker } from '../transport/call-worker.ts';
import type { readForPage, Reading } from './reader.ts';

/** Reads files off the main thread. */
export function readInBackground(files: readonly File[], options: ReadOptions, signal: AbortSignal): Promise<Reading> {
  return callWorker<typeof readForPage, Reading>(
    () => new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' }),
    (read) => read(files, options),
    signal,
  );
}
