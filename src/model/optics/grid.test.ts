import { expect, test } from 'vitest';
import { plannedDesign } from '../../testing/planned-design.ts';
import { channelOf, formatTerahertz, GRID_PRESETS, gridShortfall, gridSpan, isOnItuGrid, parseGrid } from './grid.ts';

test.each([
  ['96x50', 1, 'C13.5', 191.35, 1566.72],
  ['96x50', 36, 'C31', 193.1, 1552.52],
  ['96x50', 96, 'C61', 196.1, 1528.77],
  ['40x100', 1, 'C21', 192.1, 1560.61],
  ['40x100', 40, 'C60', 196, 1529.55],
  ['cwdm', 1, '1271', 235.871, 1271],
  ['cwdm', 18, '1611', 186.091, 1611],
])('on the %s grid, wavelength %i is the ITU channel %s', (preset, wavelength, name, terahertz, nanometres) => {
  expect(channelOf(GRID_PRESETS[preset], wavelength)).toMatchObject({ name, terahertz, nanometres });
});

test('a grid ends at its last channel', () => {
  expect(gridSpan(GRID_PRESETS['96x50'])).toBe('191.35 to 196.10 THz');
  expect(channelOf(GRID_PRESETS.cwdm, 19)).toBeUndefined();
});

test('a custom grid keeps its fine steps exactly', () => {
  const grid = parseGrid('8 × 12.5 GHz @ 193.1 THz');
  expect(formatTerahertz(channelOf(grid, 2))).toBe('193.1125');
  expect(isOnItuGrid(grid)).toBe(true);
  expect(isOnItuGrid(parseGrid('8x33@193.1'))).toBe(false);
  expect(channelOf(parseGrid('8x100@187'), 1).name).toBe('L70');
});

test.each(['', '48x100', '0x100@193', '8x0@193', '8x50@1550', '8x1.2.3@193', '__proto__'])(
  '"%s" is refused as a grid, with the forms that would do',
  (text) => expect(() => parseGrid(text)).toThrow(/not a channel grid.*40x100/),
);

test('a plan with more wavelengths than the grid has channels says so', () => {
  expect(gridShortfall(plannedDesign())).toBeUndefined();
  expect(gridShortfall({ ...plannedDesign(), grid: parseGrid('1x50@193.1') })).toMatch(/2 wavelengths.*only 1 channel/);
});
