import { setImmediate, setTimeout } from 'node:timers/promises';
import { expose } from 'comlink';
import { Pool } from '../worker/solving/pool.ts';
import { SolverApi } from '../worker/solving/solver-api.ts';

/** Every thread that was opened. `die` reports its death. */
export const ports = [];

/** A pool whose threads are this one, behind real message channels. */
export function createPool(now = () => performance.now()) {
  return new Pool(() => {
    const { port1, port2 } = new MessageChannel();
    const api = new SolverApi({ now, sleep: setTimeout, breathe: () => setImmediate() });
    expose(api, port2);
    const port = {
      endpoint: port1,
      onDeath: (listener) => (port.die = listener),
      terminate: () => (api.cancel(), port1.close()),
    };
    ports.push(port);
    return port;
  }, 2);
}

const planOf = (highest) => ({
  demand: Int32Array.of(0, 0),
  firstHop: Int32Array.of(0, 1, 2),
  arc: Int32Array.of(0, 0),
  wavelength: Int32Array.of(0, highest - 1),
});

/** For two lightpaths on one link. The first worker offers 5 wavelengths and idles; any other finds and proves 2. */
export const idleMethod = {
  name: 'idle',
  parameters: [],
  cooperative: true,
  watchingSpeed: () => 100,
  *run({ best, pace, worker }) {
    best.offer(planOf(worker.index === 0 ? 5 : 2));
    if (worker.index > 0) best.prove({ value: 2, kind: 'exact' });
    for (;;) if (pace.tick()) yield;
  },
};
