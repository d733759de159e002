import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { finland } from './model/examples/finland.ts';
import { designOf } from './testing/designs.ts';

// The built library, since its threads are entries of the build. `npm test` builds first.
const library = await import(/* @vite-ignore */ pathToFileURL(resolve('dist/node/index.js')).href);
const { read, solve, verify, write } = library;

test('the library exports five functions and nothing else', () => {
  expect(Object.keys(library).sort()).toEqual(['read', 'simulate', 'solve', 'verify', 'write']);
});

test('a table is read, solved, verified, written and read back', async () => {
  const { design, ...reading } = await read({
    name: 'line.csv',
    bytes: new TextEncoder().encode('from,to\nA,B\nB,C\n'),
  });
  expect(reading).toEqual({ format: 'table', warnings: [] });
  const solution = await solve(design);
  expect(solution).toMatchObject({ wavelengths: 2, optimal: true, ending: 'settled', lightpaths: 3, blocked: 0 });
  expect(Object.keys(solution).sort().join(' ')).toBe(
    'blocked design ending iterations lightpaths lowerBound notes optimal seconds wavelengths',
  );
  expect(solution.notes[0]).toContain('full mesh');
  expect([verify(design), verify(solution.design)]).toEqual([['The design has no plan.'], []]);
  expect((await read(await write(solution.design))).design).toEqual(solution.design);
});

test('a design that was changed in place is judged and solved as it now is', async () => {
  const { design } = await solve(designOf('A-B*2', 'A-B*2'));
  design.links[0] = { ...design.links[0], fibres: 1 };
  expect(verify(design)).toEqual([expect.stringContaining('has no fibre 2')]);
  await expect(write(design)).rejects.toThrow('not valid');
  expect((await solve(design)).wavelengths).toBe(2);
});

test('an aborted solve still gives a valid plan', async () => {
  const { design } = await solve(finland(), { method: 'tabu', seconds: 600, signal: AbortSignal.abort() });
  expect(verify(design)).toEqual([]);
});

test.each([{ seconds: NaN }, { workers: 0 }, { seed: 0.5 }, { method: 'magic' }])('%o is refused', async (options) => {
  await expect(solve(designOf('A-B'), options)).rejects.toMatchObject({ name: 'InputError' });
});
