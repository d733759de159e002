import { expect, test } from 'vitest';
import { nameBox, nameSides } from './names.ts';

const crowd = Array.from({ length: 36 }, (_, at) => ({
  id: `n${at}`,
  name: `Exchange ${at}`,
  x: 40 * (at % 6),
  y: 30 * Math.floor(at / 6),
}));

test('a name moves to another side of its node rather than cover its neighbour’s', () => {
  const pair = [
    { id: 'a', name: 'Helsinki', x: 0, y: 0 },
    { id: 'b', name: 'Espoo', x: 30, y: 0 },
  ];
  expect([...nameSides(pair, 1).values()]).toEqual(['below', 'above']);
});

test('in a crowd no two names overlap, and zooming in brings back those left out', () => {
  const sides = nameSides(crowd, 1);
  const boxes = crowd.flatMap((node) => (sides.has(node.id) ? [nameBox(node.name, sides.get(node.id)!, node)] : []));
  const meeting = (one, other) =>
    one !== other &&
    one.left < other.right &&
    other.left < one.right &&
    one.top < other.bottom &&
    other.top < one.bottom;
  expect(boxes.filter((one) => boxes.some((other) => meeting(one, other)))).toEqual([]);
  expect(sides.size).toBeGreaterThan(0);
  expect(sides.size).toBeLessThan(crowd.length);
  expect(nameSides(crowd, 2).size).toBe(crowd.length);
});
