import { UNREADABLE_ANSWER, type Port } from '../transport/thread.ts';

// A worker that is killed fires no event. But the browser then releases its locks, so each worker holds one for life
// and its owner queues for it. Pages served over plain HTTP have no locks; there, Stop finds the worker silent.

export function portOf(worker: Worker): Port {
  return {
    endpoint: worker,
    terminate: () => worker.terminate(),
    onDeath(listener) {
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        listener(event.message ? `Its worker failed with "${event.message}".` : 'Its worker could not be loaded.');
      });
      worker.addEventListener('messageerror', () => listener(UNREADABLE_ANSWER));
      worker.addEventListener('message', ({ data }: MessageEvent<{ lifeLock?: string }>) => {
        if (!data.lifeLock) return;
        void navigator.locks.request(data.lifeLock, () =>
          listener('Its worker was ended, perhaps for lack of memory.'),
        );
      });
    },
  };
}

/** Call in the worker. */
export function holdLifeLock(): void {
  const lifeLock = `lightloom-worker-${Math.random()}`;
  const holdForEver = (): Promise<never> => new Promise(() => self.postMessage({ lifeLock }));
  // Where site data is blocked, so are locks.
  navigator.locks?.request(lifeLock, holdForEver).catch(() => undefined);
}
