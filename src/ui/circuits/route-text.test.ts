import { expect, test } from 'vitest';
import { RouteText } from './route-text.ts';

const NAMES = { a: 'Washington, DC', b: 'Winston-Salem', c: 'Cary', d: 'Durham' };
const text = new RouteText({
  nodes: Object.entries(NAMES).map(([id, name]) => ({ id, name, x: 0, y: 0 })),
  links: ['ab', 'bc', 'ad', 'dc', 'dc2'].map((id) => ({ id, from: id[0], to: id[1], fibres: 1 })),
});
const demand = { id: 'd1', from: 'a', to: 'c', count: 1 };

test('what is written reads back, with marks in names, parallel links and deleted places', () => {
  const via = ['b', 'gone', 'a'];
  const avoid = { nodes: ['a', 'gone'], links: ['ab', 'dc2', 'cut'] };
  const routes = [
    ['ab', 'bc'],
    ['ad', 'dc2'],
  ];
  expect(text.readVia(text.writeVia({ ...demand, via })!)).toEqual(via);
  expect(text.readAvoid(text.writeAvoid({ ...demand, avoid })!)).toEqual(avoid);
  expect(text.readRoutes(text.writeRoutes({ ...demand, routes })!)).toEqual(routes);
});

test('plain hyphens, arrows and any letter case will do, and an empty cell clears', () => {
  expect(text.readRoutes('washington, dc->winston-salem-cary')).toEqual([['ab', 'bc']]);
  expect(text.readAvoid('cary - winston-salem; durham')).toEqual({ nodes: ['d'], links: ['bc'] });
  expect([text.readVia(''), text.readAvoid(' , '), text.readRoutes('')]).toEqual([undefined, undefined, undefined]);
});

test('a refusal names what is wrong', () => {
  expect(() => text.readVia('Cary, Apex')).toThrow('“Apex” will not do');
  expect(() => text.readRoutes('Washington, DC – Cary')).toThrow('no such link joins Washington, DC to Cary');
  expect(() => text.readAvoid('Durham – Cary')).toThrow('Cary [dc] and Cary [dc2]');
  expect(text.writeRoutes({ ...demand, routes: [['ab', 'cut']] })).toBe('Washington, DC – Winston-Salem – (broken)');
});
