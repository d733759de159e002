import { Pool } from '../solving/pool.ts';
import { portOf } from './port.ts';

const cores = globalThis.navigator?.hardwareConcurrency ?? 1;

export const pagePool = new Pool(
  () => portOf(new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' })),
  // Where a core can be spared, it is left to draw the page.
  cores > 2 ? cores - 1 : cores,
);
