import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grid, randomGeometric, ring, torus } from './networks.ts';
import { hopsFrom } from '../layout/stress.ts';

const neighboursOf = ({ nodes, links }) =>
  nodes.map(({ id }) =>
    links
      .filter(({ from, to }) => from === id || to === id)
      .map(({ from, to }) => nodes.findIndex((node) => node.id === (from === id ? to : from))),
  );

test('a ring has two neighbours at every node, a torus four, and a grid fewer at its edge', () => {
  const degrees = (design) => neighboursOf(design).map((list) => new Set(list).size);
  expect(degrees(ring(7))).toEqual(Array(7).fill(2));
  expect(degrees(torus(3, 4))).toEqual(Array(12).fill(4));
  expect(degrees(grid(2, 3))).toEqual([2, 3, 2, 2, 3, 2]);
});

test('a random network is connected, has the links asked for, and repeats with its seed', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 30 }), fc.integer({ min: 2, max: 8 }), fc.nat(), (count, degree, seed) => {
      const design = randomGeometric(count, degree, seed);
      expect(hopsFrom(neighboursOf(design), 0).size).toBe(count);
      expect(design.links).toHaveLength(Math.min(Math.round((count * degree) / 2), (count * (count - 1)) / 2));
      expect(randomGeometric(count, degree, seed).links).toEqual(design.links);
    }),
    { numRuns: 40 },
  );
});

test('a network too large for a full mesh comes without demands', () => {
  expect(ring(6).demands).toHaveLength(15);
  expect(grid(25, 30)).toMatchObject({ fullMesh: false, demands: [] });
});

test('impossible sizes are refused with the way out', () => {
  expect(() => ring(2)).toThrow('A ring cannot have 2 nodes. Give a whole number from 3 up.');
  expect(() => torus(100, 100)).toThrow('A torus of 100 × 100 has 10,000 nodes; the limit is 5,000.');
});
