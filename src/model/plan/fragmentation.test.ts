import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { FLEX_GRID } from '../optics/grid.ts';
import { ConflictGraph, overloadedWavelengths } from './conflict-graph.ts';
import { fragmentationOf } from './fragmentation.ts';
import { indexUsage } from './usage.ts';

/** Each place is `[first slot, width, fibre]` on the one link. */
function usageOf(design, places) {
  const lightpaths = places.map(([wavelength, width, fibre = 1]) => ({
    demand: 'd1',
    hops: [{ link: 'l1', fibre, wavelength, width }],
  }));
  return indexUsage(design, lightpaths);
}

test.each([
  ['one gap', {}, [[1, 4]], 0],
  ['gaps of 2 and 6', {}, [[3, 4]], 0.25],
  ['a reserved slot that splits the gap', { reserved: [7, 20] }, [[1, 3]], 3 / 8],
  ['a second, empty fibre', { fibres: 2 }, [[3, 4]], 0.1],
  ['no free slot', {}, [[1, 12]], undefined],
])('fragmentation with %s', (_, fields, places, expected) => {
  const design = designOf('A-B', 'A-B', { grid: FLEX_GRID, channels: 12 });
  const found = fragmentationOf(design, usageOf(design, places), { ...design.links[0], ...fields });
  expect(found).toEqual(expected && expect.closeTo(expected));
});

test('wide lightpaths clash only where they overlap on a full link', () => {
  const design = designOf('A-B', 'A-B*3', { grid: FLEX_GRID });
  const graph = new ConflictGraph(
    design,
    usageOf(design, [
      [1, 4],
      [4, 2, 2],
      [6, 3],
    ]),
  );
  expect([...overloadedWavelengths(graph.lanes[0])]).toEqual([4]);
  expect([...graph.edges()].filter(({ kind }) => kind === 'clash')).toEqual([{ from: 0, to: 1, kind: 'clash' }]);
});
