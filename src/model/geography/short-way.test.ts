import { expect, test } from 'vitest';
import { mapEdgesOf, shortWay } from './short-way.ts';

const [west, middle, east] = [
  { x: -300, y: 0 },
  { x: 0, y: 10 },
  { x: 300, y: 40 },
];
const edges = mapEdgesOf({ scale: 2, origin: { x: 0, y: 0 }, west: -180 }, [west, middle, east]);

test('a link of under 180 degrees, or off any map, is one line', () => {
  expect(shortWay(edges, west, middle)).toEqual([[west, middle]]);
  expect(shortWay(undefined, west, east)).toEqual([[west, east]]);
});

test('a longer one leaves by one edge and returns by the other at the same height, whichever way it runs', () => {
  const [left, right] = [-360, 360].map((x) => ({ x, y: 20 }));
  expect(shortWay(edges, west, east).flat()).toEqual([west, left, right, east]);
  expect(shortWay(edges, east, west).flat()).toEqual([east, right, left, west]);
});
