import { expect, test } from 'vitest';
import { BOTTLENECK_COLOUR, rampColour } from '../../model/presentation/network-colours.ts';
import { loadColour, MARK_COLOURS } from '../canvas/scene/colours.ts';

test("exported pictures have the page's colours", () => {
  const loads = [0, 0.12, 0.48, 0.8, 1];
  expect(loads.map(rampColour)).toEqual(loads.map(loadColour));
  expect(BOTTLENECK_COLOUR).toBe(MARK_COLOURS.bottleneck);
});
