import { expect, test } from 'vitest';
import { csvLines, escapeInnerFormulas, unescapeInnerFormulas } from './csv.ts';

const RISKY = ['a;=2+3', 'a;=2+3;', 'a; +1', 'a;"@x"', 'a\t-1+1', 'a\n=1', '＝1+1', "a;'=1"];

test.for(RISKY)('no part of %j is a formula, whichever sign parts the cells', (cell) => {
  const pieces = csvLines([['x', cell, 'y']]).split(/[,;\t\n]/);
  expect(pieces.filter((piece) => /^[" ]*[=+\-@＝]/.test(piece))).toEqual([]);
  expect(unescapeInnerFormulas(escapeInnerFormulas(cell))).toBe(cell);
});

test('a cell with a semicolon is quoted, and plain cells and numbers stay as they are', () => {
  expect(csvLines([['a;b', 'A-B', -5]])).toBe('"a;b",A-B,-5\r\n');
});
