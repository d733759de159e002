import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { dataPath, hasData } from '../../testing/data.ts';

const PENTAGON = 'c An odd cycle\np edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n';

// This runs the built program, which `npm test` builds first.
const colour = (flags, input = PENTAGON, path = '-') =>
  spawnSync(process.execPath, ['dist/node/lightloom.js', 'colour', path, ...flags.split(' ')], {
    input,
    encoding: 'utf8',
  });

test('colour prints a legal colouring from 1, and calls it optimal only with a proof', () => {
  const { colouring, ...rest } = JSON.parse(colour('--json').stdout);
  expect(rest).toEqual({ colours: 3, optimal: true, iterations: expect.any(Number), seconds: expect.any(Number) });
  expect(new Set(colouring)).toEqual(new Set([1, 2, 3]));
  expect(colouring.map((own, vertex) => own === colouring[(vertex + 1) % 5])).toEqual(Array(5).fill(false));

  const unproven = colour('--method tabu --target 2 --iterations 100');
  expect(unproven.stdout).toMatch(/^3 colours · at least 2 · 100 iterations/);
  expect(unproven.stderr).toContain('The target of 2 colours was not reached.');
});

test.each([
  ['--method route-search', PENTAGON, /no method "route-search" for colouring a graph\. Choose one of auto, greedy/],
  ['--method genetic --set mutation=2', PENTAGON, /mutation must be a number from 0 to 1/],
  ['--json', 'p edge 2 1\ne 1 3\n', /Line 2: vertex 3 is outside 1 to 2/],
])('colour %s refuses bad input by name', (flags, input, message) => {
  expect(colour(flags, input)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

describe.skipIf(!hasData)('on the DIMACS graphs', () => {
  test.each([
    ['myciel3', 'exhaustive', { colours: 4, optimal: true }],
    ['queen6_6', 'backtrack', { colours: 7, optimal: true }],
    ['DSJC125.5', 'tabu --target 17', { colours: 17, optimal: false }],
  ])('%s by %s', (graph, method, expected) => {
    const { stdout } = colour(
      `--json --iterations 20000000 --method ${method}`,
      '',
      dataPath('dimacs', `${graph}.col`),
    );
    expect(JSON.parse(stdout)).toMatchObject(expected);
  });
});
