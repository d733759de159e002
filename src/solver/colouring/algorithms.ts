import type { Algorithm } from './algorithm.ts';
import { anneal } from './anneal.ts';
import { exhaustive } from './exhaustive.ts';
import { genetic } from './genetic.ts';
import { memetic } from './memetic.ts';
import { pruned } from './pruned.ts';
import { backtrack, dsatur, greedy } from './sequential.ts';
import { tabu } from './tabu.ts';

/** The algorithms that colour a graph or a fixed routing. */
export const ALGORITHMS: readonly Algorithm[] = [
  greedy,
  dsatur,
  backtrack,
  anneal,
  tabu,
  genetic,
  memetic,
  exhaustive,
  pruned,
];
