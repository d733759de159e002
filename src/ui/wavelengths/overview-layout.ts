import type { Point } from '../../model/geography/geography.ts';
import type { Size } from '../plot/use-size.ts';
import { HEADING_ROW, NAME_COLUMN, type Place } from './places.ts';

export const HEADING_HEIGHT = 18;
/** Rows lower than this have no room for their link's name. */
export const LEGIBLE_ROW = 8.5;
const MARGIN = 8;
const LARGEST_CELL = { width: 28, height: 20 };
const MOST_BLOCKS = 8;

/** The table cut into blocks that stand side by side, like the columns of a newspaper, so that all of it fits. */
export interface OverviewLayout {
  rowCount: number;
  wavelengths: number;
  blocks: number;
  rowsPerBlock: number;
  blockWidth: number;
  /** From a block's edge to its first cell. */
  gutter: number;
  cell: Size;
}

/** Takes the number of blocks that gives the best cells. Legible names count for much. */
export function layOutOverview(rowCount: number, wavelengths: number, nameWidth: number, size: Size): OverviewLayout {
  const candidates = Array.from({ length: Math.min(MOST_BLOCKS, rowCount) }, (_, index): OverviewLayout => {
    const blocks = index + 1;
    const rowsPerBlock = Math.ceil(rowCount / blocks);
    const height = Math.min(LARGEST_CELL.height, (size.height - HEADING_HEIGHT - MARGIN) / rowsPerBlock);
    const gutter = MARGIN + (height >= LEGIBLE_ROW ? nameWidth : 4);
    const width = Math.min(LARGEST_CELL.width, ((size.width - MARGIN) / blocks - gutter) / wavelengths);
    const cell = { width: wholePixels(width), height: wholePixels(height) };
    return { rowCount, wavelengths, blocks, rowsPerBlock, blockWidth: gutter + cell.width * wavelengths, gutter, cell };
  });
  const merit = ({ cell }: OverviewLayout): number =>
    Math.min(cell.width * 2, cell.height, 14) * (cell.height >= LEGIBLE_ROW ? 2 : 1);
  return candidates.reduce((best, candidate) => (merit(candidate) > merit(best) ? candidate : best));
}

/** Cells of one size look calmer, where that costs little room. */
function wholePixels(length: number): number {
  return length >= 4 ? Math.floor(length) : length;
}

export function cornerOf({ rowsPerBlock, blockWidth, gutter, cell }: OverviewLayout, place: Place): Point {
  return {
    x: Math.round(Math.floor(place.row / rowsPerBlock) * blockWidth + gutter) + (place.wavelength - 1) * cell.width,
    y: HEADING_HEIGHT + (place.row % rowsPerBlock) * cell.height,
  };
}

export function placeAt(layout: OverviewLayout, { x, y }: Point): Place | undefined {
  const block = Math.floor(x / layout.blockWidth);
  const across = Math.floor((x - block * layout.blockWidth - layout.gutter) / layout.cell.width);
  const down = Math.floor((y - HEADING_HEIGHT) / layout.cell.height);
  const row = down < 0 ? HEADING_ROW : block * layout.rowsPerBlock + down;
  if (block < 0 || block >= layout.blocks || down >= layout.rowsPerBlock || row >= layout.rowCount) return undefined;
  return { row, wavelength: across < 0 ? NAME_COLUMN : across + 1 };
}
