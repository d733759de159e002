import { expect, test } from 'vitest';
import type { Frame } from '../../solver/run.ts';
import { explainAnnealing } from './explain-annealing.ts';

const framesOf = (energies: number[]) => energies.map((energy) => ({ energy }) as Frame);

test('annealing is called cold only once its energy has not risen for a while', () => {
  const steady = Array(30).fill(5);
  expect(explainAnnealing(framesOf([9, 8]))).toMatch(/^Warm/);
  expect(explainAnnealing(framesOf([...steady, 6, 5]))).toMatch(/^Warm/);
  expect(explainAnnealing(framesOf([5, 6, ...steady, 4]))).toMatch(/^Cold/);
});
