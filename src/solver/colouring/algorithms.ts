import type { Algorithm } from './algorithm.ts';
import { anneal } from './anneal.ts';
import { backtrack, dsatur, greedy } from './sequential.ts';

/** The algorithms that colour a graph or a fixed routing, in the paper's order. */
export const ALGORITHMS: readonly Algorithm[] = [greedy, dsatur, backtrack, anneal];
