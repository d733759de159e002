import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { countLightpaths } from '../design.ts';
import { hubDemands, hubOf, randomDemands } from './traffic.ts';

const line = designOf('A-B B-C C-D', '');
const ends = (demands) => demands.map(({ from, to, count }) => `${from}${to}${count}`).join(' ');

test('hub traffic joins the hub to each node, and each way in simplex', () => {
  expect(ends(hubDemands(line, 'B', 2))).toBe('BA2 BC2 BD2');
  expect(ends(hubDemands({ ...line, traffic: 'simplex' }, 'B', 1))).toBe('BA1 BC1 BD1 AB1 CB1 DB1');
});

test('hub traffic is recognised, and other traffic is not taken for it', () => {
  expect(hubOf({ ...line, demands: hubDemands(line, 'C', 3) })).toBe('C');
  for (const demands of ['A-B A-C', 'A-B A-C B-A', 'A-B A-C A-D*2', 'A-B B-C C-D']) {
    expect(hubOf(designOf('A-B B-C C-D', demands))).toBeUndefined();
  }
});

test('a preset keeps an id only for the pair that had it', () => {
  const design = designOf('A-B B-C', 'A-C A-B');
  expect(hubDemands(design, 'B', 2)).toEqual([
    { id: 'd2', from: 'A', to: 'B', count: 2 },
    { id: 'd3', from: 'B', to: 'C', count: 2 },
  ]);
});

test('random traffic has the lightpaths asked for, spread evenly, and repeats with its seed', () => {
  const demands = randomDemands(line, 6000, 7);
  expect(countLightpaths({ demands })).toBe(6000);
  expect(demands.map(({ from, to }) => from + to)).toEqual(['AB', 'AC', 'AD', 'BC', 'BD', 'CD']);
  for (const { count } of demands) expect(Math.abs(count - 1000)).toBeLessThan(120);
  expect(randomDemands(line, 6000, 7)).toEqual(demands);
  expect(randomDemands(line, 6000, 8)).not.toEqual(demands);
  expect(randomDemands({ ...line, traffic: 'simplex' }, 6000, 7)).toHaveLength(12);
});

test('traffic past the limit, or without two nodes, is refused', () => {
  expect(() => hubDemands(line, 'A', 100_000)).toThrow('300,000 lightpaths; the limit is 200,000');
  expect(() => randomDemands(line, 200_001, 1)).toThrow('the limit is 200,000');
  expect(() => randomDemands({ ...line, nodes: line.nodes.slice(0, 1) }, 5, 1)).toThrow('needs two nodes');
});
