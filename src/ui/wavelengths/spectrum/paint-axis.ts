import type { Point } from '../../../model/geography/geography.ts';
import { channelCount, gridOf, SLOT_MHZ } from '../../../model/optics/grid.ts';
import type { Palette } from '../../plot/palette.ts';
import type { WavelengthTable } from '../table.ts';
import { AXIS_HEIGHT, FIGURE_WIDTH, xOf, type SpectrumLayout } from './layout.ts';

export interface AxisScene {
  table: WavelengthTable;
  layout: SpectrumLayout;
  scroll: Point;
  palette: Palette;
}

const [FREQUENCY_Y, NUMBER_Y] = [9, 24];
/** Room for "191.35 THz". */
const LABEL_WIDTH = 76;

/** The least of 1, 2, 5, 10, 20 … that is at least `least`. */
function roundStep(least: number): number {
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  return [1, 2, 5, 10].map((multiple) => multiple * decade).find((step) => step >= least)!;
}

/** Frequencies above, slot numbers below, and a mark where the grid ends. */
export function paintAxis(context: CanvasRenderingContext2D, { table, layout, scroll, palette }: AxisScene): void {
  const { size, gutter, slotWidth, slots } = layout;
  const grid = gridOf(table.design);
  const first = Math.floor(scroll.x / slotWidth) + 1;
  const last = Math.min(slots, Math.ceil((scroll.x + size.width - gutter) / slotWidth));
  context.fillStyle = palette.muted;
  context.font = `10px ${palette.font}`;
  context.textAlign = 'center';
  const step = roundStep((7 * String(slots).length + 12) / slotWidth);
  for (let slot = step * Math.ceil(first / step); slot <= last; slot += step) {
    context.fillText(String(slot), xOf(layout, scroll, slot + 0.5), NUMBER_Y);
  }
  if (grid.kind === 'flex') {
    const stepMHz = 10_000 * roundStep((LABEL_WIDTH * SLOT_MHZ) / slotWidth / 10_000);
    const [lowMHz, highMHz] = [first - 1, Math.min(last, grid.count)].map((edge) => grid.firstMHz + edge * SLOT_MHZ);
    context.font = `500 11px ${palette.font}`;
    context.textAlign = 'left';
    for (let megahertz = stepMHz * Math.ceil(lowMHz / stepMHz); megahertz <= highMHz; megahertz += stepMHz) {
      const x = Math.round(xOf(layout, scroll, 1 + (megahertz - grid.firstMHz) / SLOT_MHZ));
      const label = `${(megahertz / 1e6).toFixed(stepMHz < 100_000 ? 2 : 1)} THz`;
      context.fillStyle = palette.borderStrong;
      context.fillRect(x, 3, 1, 14);
      context.fillStyle = palette.text;
      if (x + context.measureText(label).width + 4 < size.width) context.fillText(label, x + 4, FREQUENCY_Y);
    }
  }
  if (slots > channelCount(grid)) {
    const x = Math.round(xOf(layout, scroll, channelCount(grid) + 1));
    context.fillStyle = palette.surface;
    context.fillRect(x, 0, size.width, 17);
    context.fillStyle = palette.warning;
    context.textAlign = 'left';
    context.fillRect(x, 3, 1, size.height);
    context.fillText('Beyond the grid', x + 4, FREQUENCY_Y);
  }
}

export function paintCorner(context: CanvasRenderingContext2D, { layout, palette }: AxisScene): void {
  const { gutter, nameWidth, size } = layout;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, gutter, AXIS_HEIGHT);
  context.fillStyle = palette.border;
  context.fillRect(0, AXIS_HEIGHT - 1, size.width, 1);
  if (nameWidth === 0) return;
  context.fillStyle = palette.muted;
  context.font = `500 11px ${palette.font}`;
  context.textAlign = 'left';
  context.fillText('Link', 12, NUMBER_Y - 1);
  context.textAlign = 'right';
  context.fillText('Used', nameWidth + FIGURE_WIDTH, NUMBER_Y - 1);
  context.fillText('Frag.', nameWidth + 2 * FIGURE_WIDTH, NUMBER_Y - 1);
}
