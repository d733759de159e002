import { parentPort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { UNREADABLE_ANSWER, type Port } from '../transport/thread.ts';

/**
 * With a limit of 2 GB or more, V8 lets a heap grow fourfold between collections, and under it twofold. The young
 * generation is half of Node's default, since the moves allocate nothing. Node's --max-old-space-size overrides the limit.
 */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 2000, maxYoungGenerationSizeMb: 24 };

/** Starts one of the entries of vite.node.config.ts, which the build puts beside this code. */
export function openThread(entry: 'solver-thread' | 'highs-thread'): Port {
  // The host program's own flags, such as --input-type, may not suit a thread.
  const options = { execArgv: [], resourceLimits: HEAP_LIMITS };
  const worker = new Worker(new URL(/* @vite-ignore */ `./${entry}.js`, import.meta.url), options);
  return {
    endpoint: nodeEndpoint(worker),
    terminate: () => void worker.terminate(),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    onDeath(listener) {
      worker.on('error', (error) => listener(`Its worker failed with "${error.message}".`));
      worker.on('messageerror', () => listener(UNREADABLE_ANSWER));
      worker.on('exit', () => listener('Its worker was ended.'));
    },
  };
}

/** Call in the thread. */
export function parentEndpoint(): Endpoint {
  return nodeEndpoint(parentPort!);
}
