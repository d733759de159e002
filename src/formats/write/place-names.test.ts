import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxAt, placeNames } from './place-names.ts';

const bounds = { left: -200, top: -60, right: 400, bottom: 260 };
const site = (x, y, name) => ({ x, y, name, radius: 7, bearings: [] });
const apart = (one, other) =>
  one.right <= other.left || other.right <= one.left || one.bottom <= other.top || other.bottom <= one.top;

test('no name covers a node or another name', () => {
  const place = fc.integer({ min: 0, max: 200 });
  const sites = fc.array(
    fc.tuple(place, place, fc.string({ minLength: 4, maxLength: 20 })).map((fields) => site(...fields)),
    { maxLength: 30 },
  );
  fc.assert(
    fc.property(sites, (all) => {
      const names = placeNames(all, [], bounds).flatMap((name) => name?.box ?? []);
      const boxes = [...names, ...all.map((node) => boxAt(node, 7, 7))];
      expect(names.every((name) => boxes.every((other) => other === name || apart(name, other)))).toBe(true);
    }),
  );
});

test('close neighbours all keep their names', () => {
  const sites = [site(0, 0, 'Lyon'), site(20, 0, 'Milan'), site(10, 15, 'Marseille'), site(10, -15, 'Zürich')];
  expect(placeNames(sites, [], bounds)).not.toContain(undefined);
});
