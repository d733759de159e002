import { wavelengthColour } from '../../../model/presentation/wavelength-colour.ts';
import { CLASH_COLOUR } from '../../plot/palette.ts';
import { FADED, HALF, paintPixels, pixelOf } from '../../plot/pixels.ts';
import type { Highlight } from '../highlight.ts';
import type { Row } from '../table.ts';
import { barsOf, overloadedSlots, standsBack } from './bars.ts';
import { xOf, yOf } from './layout.ts';
import type { AxisScene } from './paint-axis.ts';

/** An overload must be seen however narrow a slot is. */
const LEAST_OVERLOAD_PIXELS = 3;
const colours: number[] = [];

/** Rows too thin for text hold tens of thousands of bars between them, so each is one line of pixels, stretched. */
export function paintThinRows(
  context: CanvasRenderingContext2D,
  scene: AxisScene & { highlight: Highlight },
  rows: readonly Row[],
): void {
  if (rows.length === 0) return;
  const { layout, scroll, palette, highlight } = scene;
  const { width } = layout.size;
  const [free, reserved, clash] = [pixelOf(palette.border) & HALF, pixelOf(palette.muted), pixelOf(CLASH_COLOUR)];
  const picture = paintPixels(width, rows.length, (pixels) => {
    rows.forEach((row, index) => {
      const line = pixels.subarray(index * width, (index + 1) * width);
      const fill = (pixel: number, first: number, slots: number, least = 1): void => {
        const left = Math.round(xOf(layout, scroll, first));
        const right = Math.max(left + least, Math.round(xOf(layout, scroll, first + slots)));
        line.fill(pixel, Math.max(0, left), Math.max(0, right));
      };
      if (row.link.fibres > 0) fill(free, 1, layout.slots);
      for (const slot of row.link.reserved ?? []) if (slot <= layout.slots) fill(reserved, slot, 1);
      for (const { hop, owner, onBackup } of barsOf(row)) {
        const colour = (colours[hop.wavelength] ??= pixelOf(wavelengthColour(hop.wavelength)));
        const strength = standsBack(highlight, owner, hop) ? FADED : onBackup ? HALF : -1;
        fill(colour & strength, hop.wavelength, hop.width ?? 1);
      }
      for (const slot of overloadedSlots(row)) fill(clash, slot, 1, LEAST_OVERLOAD_PIXELS);
    });
  });
  context.imageSmoothingEnabled = false;
  context.drawImage(picture, 0, yOf(layout, scroll, rows[0].index), width, rows.length * layout.rowHeight);
}
