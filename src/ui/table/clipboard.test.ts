import { expect, test } from 'vitest';
import { parseNumber } from './cell-parsers.ts';
import { readCells, writeCells } from './clipboard.ts';

test('copied text cannot run as a formula, and negative numbers stay numbers', () => {
  expect(writeCells([['=1+1', '@x', -3.5, undefined]])).toBe(`"'=1+1"\t"'@x"\t-3.5\t`);
});

test('what is copied is pasted back unchanged', () => {
  const block = [
    ['=1+1', "'=1", 'a,"b"'],
    ['', '', ''],
    ['__proto__', 'tab\there', "'s-Hertogenbosch"],
  ];
  expect(readCells(writeCells(block), () => true)).toEqual(block);
});

test('one column keeps its commas and its gaps', () => {
  expect(readCells('12,5\r\n\r\n7,25\r\n', () => false)).toEqual([['12,5'], [''], ['7,25']]);
});

test('a comma is a decimal sign or a separator, whichever the range allows, and is refused where both fit', () => {
  expect(parseNumber('12,5', { min: 0 })).toBe(12.5);
  expect(parseNumber('60,170', { min: -90, max: 90 })).toBe(60.17);
  expect(parseNumber('1,000', { integer: true })).toBe(1000);
  expect(parseNumber('1,200.5', { min: 0 })).toBe(1200.5);
  expect(() => parseNumber('1,200', { min: 0 })).toThrow('Write 1200 or 1.200');
});
