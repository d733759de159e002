import { expect, test } from 'vitest';
import { applyEdit } from '../../model/edits/apply.ts';
import { designOf } from '../../testing/designs.ts';
import { reviseNodes } from './node-sheet.ts';

const line = designOf('A-B B-C');
const add = (...rows) =>
  applyEdit(
    line,
    reviseNodes(
      line,
      rows.map((values) => ({ values })),
    ).edit,
  );

test('a new node keeps the position that it brings, or is given a free one', () => {
  const { nodes } = add({ name: 'D', x: 7, y: 8 }, { name: 'E' });
  expect(nodes[3]).toMatchObject({ name: 'D', x: 7, y: 8 });
  expect(new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size).toBe(5);
});

test('new rows that name existing nodes fill them in', () => {
  const { nodes } = add({ name: 'a', lat: 60, lon: 25 });
  expect(nodes).toHaveLength(3);
  expect(nodes[0]).toMatchObject({ id: 'A', name: 'A', lat: 60, lon: 25 });
});

test('coordinates put the network on a map, and a new latitude moves a node on it', () => {
  const mapped = add({ name: 'A', lat: 60, lon: 25 }, { name: 'B', lat: 62, lon: 25 }, { name: 'C', lat: 61, lon: 28 });
  const [south, north] = mapped.nodes;
  expect(north.y).toBeLessThan(south.y);
  const moved = applyEdit(mapped, reviseNodes(mapped, [{ row: south, values: { lat: 64 } }]).edit);
  expect(moved.nodes[0].y).toBeLessThan(north.y);
  expect(moved.nodes[1]).toEqual(north);
});
