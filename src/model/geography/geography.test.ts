import { expect, test } from 'vitest';
import { finland } from '../examples/finland.ts';
import { nsfnet } from '../examples/nsfnet.ts';
import { greatCircleKm, locate, mapFrameOf } from './geography.ts';
import { layOut } from '../layout/layout.ts';

test('great-circle lengths match the globe', () => {
  expect(greatCircleKm({ lat: 0, lon: 0 }, { lat: 90, lon: 0 })).toBe(10007.6);
  expect(greatCircleKm({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBe(111.2);
  expect(greatCircleKm({ lat: 60, lon: 0 }, { lat: 60, lon: 180 })).toBe(6671.7);
});

test('the map is read back from the nodes that stand on it', () => {
  const { nodes } = nsfnet();
  for (const node of nodes) expect(locate(mapFrameOf(nodes), node)).toEqual({ lat: node.lat, lon: node.lon });
});

test('a schematic drawing has no map, even if its nodes have coordinates', () => {
  const { nodes, links } = nsfnet();
  expect(mapFrameOf(finland().nodes)).toBeUndefined();
  expect(mapFrameOf(layOut(nodes, links))).toBeUndefined();
});
