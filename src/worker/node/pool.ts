import { availableParallelism } from 'node:os';
import { Pool } from '../solving/pool.ts';
import { openThread } from './port.ts';

export const nodePool = new Pool(() => openThread('solver-thread'), availableParallelism());
