import { expect, test } from 'vitest';
import { filterRows, sortRows } from './arrange.ts';

const name = { name: 'Name', width: 1, value: (row) => row[0] };
const km = { name: 'km', width: 1, value: (row) => row[1] };
const rows = [
  ['N10', 5],
  ['Jyväskylä', undefined],
  ['n2', 40],
  ['N1', 5],
];
const names = (found) => found.map(name.value).join(' ');

test('sorting is natural and stable, with empty cells last either way', () => {
  expect(names(sortRows(rows, name, false))).toBe('Jyväskylä N1 n2 N10');
  expect(names(sortRows(rows, km, false))).toBe('N10 N1 n2 Jyväskylä');
  expect(names(sortRows(rows, km, true))).toBe('n2 N10 N1 Jyväskylä');
});

test.each([
  ['jyvaskyla', 'Jyväskylä'],
  ['n1 5', 'N10 N1'],
  ['name=n1', 'N1'],
  ['name:0', 'N10'],
  ['km>5', 'n2'],
  ['km<6', 'N10 N1'],
  ['.*', ''],
])('the filter %s finds “%s”', (query, expected) => {
  expect(names(filterRows(rows, [name, km], query))).toBe(expected);
});
