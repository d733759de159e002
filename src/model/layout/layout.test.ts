import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { countCrossings, smallestGap } from '../../testing/drawings.ts';
import { finland } from '../examples/finland.ts';
import { grid, ring } from '../generators/networks.ts';
import { distance, mapFrameOf } from '../geography/geography.ts';
import { layOut, placeNodes } from './layout.ts';
import { boxAround } from './space.ts';

const unplaced = (nodes) => nodes.map(({ id, name }) => ({ id, name }));

test('any graph, connected or not, gets the same drawing each time with no node on another', () => {
  const pairs = fc.array(fc.tuple(fc.nat(24), fc.nat(24)), { maxLength: 50 });
  fc.assert(
    fc.property(pairs, fc.nat(3), (ends, fixed) => {
      const nodes = Array.from({ length: 25 }, (_, at) => ({
        id: `${at}`,
        name: '',
        ...(at < fixed && { x: 90 * at, y: 0 }),
      }));
      const links = ends.map(([from, to]) => ({ from: `${from}`, to: `${to}` }));
      const placed = placeNodes(nodes, links);
      expect(placed).toMatchObject(nodes);
      expect(smallestGap(placed)).toBeGreaterThan(40);
      expect(placeNodes(nodes, links)).toEqual(placed);
    }),
    { numRuns: 30 },
  );
});

test.each([ring(20), grid(5, 8), grid(20, 30)])('$name is untangled and lies flat', ({ nodes, links }) => {
  const placed = layOut(nodes, links);
  expect(countCrossings({ nodes: placed, links })).toBe(0);
  const { left, top, right, bottom } = boxAround(placed);
  expect(right - left).toBeGreaterThan(0.95 * (bottom - top));
});

test('Finland is laid out with few crossings', () => {
  const { nodes, links } = finland();
  expect(countCrossings({ nodes: layOut(nodes, links), links })).toBeLessThan(6);
});

test('a node without a position stands between its neighbours', () => {
  const { nodes, links } = designOf('A-B B-C');
  const [a, b, c] = unplaced(nodes);
  expect(placeNodes([{ ...a, x: 0, y: 0 }, b, { ...c, x: 400, y: 200 }], links)[1]).toMatchObject({ x: 200, y: 100 });
});

test('nodes with coordinates go onto a map, side by side where they share a place', () => {
  const { nodes, links } = designOf('A-B B-C C-D D-E');
  const places = [{ lat: 60, lon: 25 }, { lat: 60, lon: 25 }, { lat: 65, lon: 25 }, {}, { lat: 62, lon: 30 }];
  const placed = placeNodes(
    unplaced(nodes).map((node, at) => ({ ...node, ...places[at] })),
    links,
  );
  expect(mapFrameOf(placed)).toBeDefined();
  expect(placed[2].y).toBeLessThan(placed[0].y);
  expect(smallestGap(placed)).toBeGreaterThan(40);
  expect(distance(placed[0], placed[1])).toBeLessThan(60);
});

test('a network across the Pacific has Tokyo on the left', () => {
  const placed = placeNodes(
    [
      { id: 'Seattle', name: '', lat: 47.6, lon: -122.3 },
      { id: 'Tokyo', name: '', lat: 35.7, lon: 139.7 },
    ],
    [],
  );
  expect(placed[1].x).toBeLessThan(placed[0].x);
  expect(mapFrameOf(placed)).toBeDefined();
});
