import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../testing/colouring.ts';
import { arbitraryDesign, designOf } from '../../testing/designs.ts';
import { compileProblem } from '../problem.ts';
import { findCandidates, isOnlyRoute } from './candidates.ts';

const candidatesOf = (design, rule) =>
  finish(findCandidates(compileProblem(design), { extraHops: 0, least: 1, most: 1000, ...rule }));
const lengths = (design, rule) => candidatesOf(design, rule)[0].map(({ length }) => length);

function allRoutes(network, nodes, target) {
  if (nodes.at(-1) === target) return [[]];
  return [...network.outArcs]
    .filter((arc) => network.head[arc ^ 1] === nodes.at(-1) && !nodes.includes(network.head[arc]))
    .flatMap((arc) => allRoutes(network, [...nodes, network.head[arc]], target).map((rest) => [arc, ...rest]));
}

test('the candidates are just the allowed routes without cycles within Δl of the shortest', () => {
  fc.assert(
    fc.property(arbitraryDesign({ nodes: 6, demands: 4 }), fc.nat(3), (design, extraHops) => {
      const { network, requests } = compileProblem(design);
      candidatesOf(design, { extraHops }).forEach((found, index) => {
        const { source, target, maxHops } = requests[index];
        const allowed = allRoutes(network, [source], target).filter(({ length }) => length <= maxHops);
        const shortest = Math.min(...allowed.map(({ length }) => length));
        expect(found.toSorted()).toEqual(allowed.filter(({ length }) => length <= shortest + extraHops).toSorted());
        expect(isOnlyRoute(network, requests[index], found[0])).toBe(allowed.length === 1);
      });
    }),
  );
});

test('rmin adds longer routes, but never past the limit of the design, and rmax keeps the shortest', () => {
  const design = designOf('A-B A-C C-B A-D D-E E-B', 'A-B');
  expect(lengths(design, { least: 2 })).toEqual([1, 2]);
  expect(lengths(design, { least: 9 })).toEqual([1, 2, 3]);
  expect(lengths({ ...design, routing: { extraHops: 1 } }, { least: 9 })).toEqual([1, 2]);
  expect(lengths(design, { extraHops: 5, most: 2 })).toEqual([1, 2]);
});

test('Δl counts from the shortest route that is within reach', () => {
  const design = designOf('A-B A-C C-B A-D D-E E-B', 'A-B', { routing: { maxKm: 100 } });
  design.links.forEach((link, index) => (link.lengthKm = index < 2 ? 500 : 10));
  expect(lengths(design, {})).toEqual([3]);
});
