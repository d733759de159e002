import type { Algorithm } from './algorithm.ts';
import { anneal } from '../paper/anneal.ts';
import { exhaustive } from '../paper/exhaustive.ts';
import { genetic } from '../paper/genetic.ts';
import { memetic } from './memetic.ts';
import { pruned } from '../paper/pruned.ts';
import { backtrack, dsatur, greedy } from '../paper/sequential.ts';
import { tabu } from '../paper/tabu.ts';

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
