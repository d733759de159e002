import { expect, test } from 'vitest';
import { readNumber } from './read-number.ts';

test('numbers read as people type them', () => {
  const typed = [' 12 ', '12,5', '0,995', '1,200,000', '1 200.5', '−3', '1e3'];
  expect(typed.map((text) => readNumber(text, {}))).toEqual([12, 12.5, 0.995, 1_200_000, 1200.5, -3, 1000]);
});

test('a comma before three digits is refused, unless the range tells what it means', () => {
  expect(readNumber('12,500', { min: 0 })).toBe('Write 12500 or 12.500, whichever you mean.');
  expect(readNumber('191,350', { min: 170, max: 240 })).toBe(191.35);
  expect(readNumber('1,000', { integer: true })).toBe(1000);
});

test('anything else gets a sentence that gives the range', () => {
  for (const text of ['', 'two', '1.5', '-1', '1001', 'Infinity']) {
    expect(readNumber(text, { min: 0, max: 1000, integer: true })).toBe('Enter a whole number from 0 to 1,000.');
  }
  expect(readNumber('0', { min: 0.001 })).toBe('Enter a number, 0.001 or more.');
});
