import { expect, test } from 'vitest';
import { indexUsage } from '../../model/plan/usage.ts';
import { runToEnd } from '../../solver/run.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { listCandidates } from '../../worker/jobs/candidates-api.ts';
import { connectionMatrix, csvRows, multiplicityVector, routeMatrix, usageMatrix } from './matrices.ts';

const numbersOf = (matrix) =>
  csvRows(matrix)
    .slice(1)
    .map((row) => row.slice(1).join(''));

test("the square's R, Q and M are those of section 4.1", () => {
  const square = designOf('A-B B-C C-D D-A');
  const { routes } = listCandidates(square, { Δl: 0 });
  // The paper lists the two routes of A–C, and those of B–D, the other way round.
  expect(numbersOf(routeMatrix(square, routes)).join(' ')).toBe('1000 1100 0011 0001 0100 1001 0110 0010');
  expect(numbersOf(connectionMatrix(square, routes)).join(' ')).toBe('01 12 31 41 52 71');
  expect(numbersOf(multiplicityVector(square))).toEqual(['1111']);
});

test('in simplex each direction has a column, and U counts the lightpaths of a wavelength on it', async () => {
  const design = designOf('A-B*2 B-C C-D*0', 'B-A*3 A-D A-C', { traffic: 'simplex' });
  const { plan } = await runToEnd(design, { method: 'greedy' }, environment);
  const usage = usageMatrix(design, indexUsage(design, plan.lightpaths));
  expect(usage.columnNames.slice(0, 3)).toEqual(['A → B', 'B → A', 'B → C']);
  expect(numbersOf(usage)).toEqual(['121000', '010000']);
  expect(numbersOf(multiplicityVector(design))).toEqual(['221100']);
  expect(numbersOf(connectionMatrix(design, listCandidates(design, {}).routes))).toEqual(['013', '101', '111']);
});
