import type { Point } from '../../../model/geography/geography.ts';
import type { Size } from '../../plot/use-size.ts';
import { HEADING_ROW, NAME_COLUMN, type Place } from '../places.ts';
import type { WavelengthTable } from '../table.ts';

export const AXIS_HEIGHT = 32;
export const FIGURE_WIDTH = 44;
const ROW_HEIGHT = { least: 2, most: 20 };
/** Rows lower than this have no text. */
export const LEGIBLE_ROW = 10;
const END_MARGIN = 12;
/** Zooming in ends at this many pixels a slot. */
const WIDEST_SLOT = 48;

/** In CSS pixels. The names and the axis stay put while the rest scrolls. */
export interface SpectrumLayout {
  size: Size;
  slots: number;
  rowCount: number;
  nameWidth: number;
  /** The names and the two figures. */
  gutter: number;
  slotWidth: number;
  rowHeight: number;
  mostZoom: number;
  /** All that can be scrolled to. */
  extent: Size;
}

/** At a zoom of 1 all the slots are in sight. Compact rows shrink until all of them are, or they can shrink no more. */
export function layOutSpectrum(
  { design, rowCount }: WavelengthTable,
  slots: number,
  size: Size,
  zoom: number,
  compact: boolean,
): SpectrumLayout {
  const shared = compact ? (size.height - AXIS_HEIGHT) / rowCount : Infinity;
  const rowHeight = Math.max(ROW_HEIGHT.least, Math.min(ROW_HEIGHT.most, shared));
  const hasNames = rowHeight >= LEGIBLE_ROW;
  const longestName = design.nodes.reduce((most, { name, id }) => Math.max(most, (name || id).length), 0);
  const fibreWidth = design.links.some(({ fibres }) => fibres !== 1) ? 44 : 0;
  const nameWidth = hasNames ? Math.round(Math.min(210, size.width / 4, 13 * longestName + 36 + fibreWidth)) : 0;
  const gutter = hasNames ? nameWidth + 2 * FIGURE_WIDTH + 8 : END_MARGIN;
  const fitted = Math.min(WIDEST_SLOT, Math.max(1, size.width - gutter - END_MARGIN) / slots);
  const mostZoom = WIDEST_SLOT / fitted;
  const slotWidth = fitted * Math.min(zoom, mostZoom);
  const extent = {
    width: Math.floor(gutter + slots * slotWidth + END_MARGIN),
    height: Math.floor(AXIS_HEIGHT + rowCount * rowHeight),
  };
  return { size, slots, rowCount, nameWidth, gutter, slotWidth, rowHeight, mostZoom, extent };
}

/** The left edge of a slot. */
export function xOf({ gutter, slotWidth }: SpectrumLayout, scroll: Point, slot: number): number {
  return gutter + (slot - 1) * slotWidth - scroll.x;
}

export function yOf({ rowHeight }: SpectrumLayout, scroll: Point, row: number): number {
  return AXIS_HEIGHT + row * rowHeight - scroll.y;
}

export function placeAt(layout: SpectrumLayout, scroll: Point, { x, y }: Point): Place | undefined {
  const row = y < AXIS_HEIGHT ? HEADING_ROW : Math.floor((y - AXIS_HEIGHT + scroll.y) / layout.rowHeight);
  const wavelength =
    x < layout.gutter ? NAME_COLUMN : Math.floor((x - layout.gutter + scroll.x) / layout.slotWidth) + 1;
  return row < layout.rowCount && wavelength <= layout.slots ? { row, wavelength } : undefined;
}

/** The scroll nearest to the present one that has the place in sight. */
export function scrollToShow(layout: SpectrumLayout, scroll: Point, { row, wavelength }: Place): Point {
  const { size, gutter, slotWidth, rowHeight } = layout;
  const nearest = (now: number, index: number, step: number, room: number): number =>
    index < 0 ? now : Math.min(index * step, Math.max(now, (index + 1) * step - room));
  return {
    x: nearest(scroll.x, wavelength - 1, slotWidth, size.width - gutter - 3 * END_MARGIN),
    y: nearest(scroll.y, row, rowHeight, size.height - AXIS_HEIGHT),
  };
}
