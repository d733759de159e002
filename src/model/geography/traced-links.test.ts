import { expect, test } from 'vitest';
import { parseDesign } from '../file/schema.ts';
import { locate, mapFrameOf } from './geography.ts';
import { tracedLinks } from './traced-links.ts';

const design = parseDesign({
  format: 'lightloom',
  version: 1,
  nodes: [-120, -70, 0, 70, 140].map((lon, at) => ({ id: 'ABCDE'[at], lon, lat: 10 * at })),
  links: [
    { id: 'straight', from: 'A', to: 'B' },
    { id: 'bent', from: 'B', to: 'C', path: [[-40, 50]] },
    { id: 'round', from: 'A', to: 'E' },
  ],
});

test('a link follows its path, and takes the short way over the edge of the map', () => {
  const traces = tracedLinks(design);
  const longitudes = (id) =>
    traces.get(id).map((run) => run.map((point) => Math.round(locate(mapFrameOf(design.nodes), point).lon)));
  expect(traces.has('straight')).toBe(false);
  expect(longitudes('bent')).toEqual([[-70, -40, 0]]);
  expect(longitudes('round')).toEqual([
    [-120, -170],
    [-170, 140],
  ]);
});

test('a schematic drawing has only straight links', () => {
  const nodes = design.nodes.map((node, at) => ({ ...node, x: (at * 170) % 400, y: at * at * 30 }));
  expect(tracedLinks({ ...design, nodes }).size).toBe(0);
});
