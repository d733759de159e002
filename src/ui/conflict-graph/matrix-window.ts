import type { Point } from '../../model/geography/geography.ts';
import type { Size } from '../plot/use-size.ts';
import type { Camera } from './camera.ts';
import type { Grouped } from './groups.ts';

/** The strips of wavelength colours along the top and the left. */
export const BAND = { width: 26, height: 16 };
/** Rows at least this high have their lightpath's name. */
export const NAMED_ROW = 11;
const LARGEST_CELL = { width: 56, height: 30 };
/** About ten milliseconds of visits to neighbours. */
const VISITS = 800_000;

/** One axis of the matrix on the screen: rank r starts at `origin + r * step`. */
export interface MatrixAxis {
  origin: number;
  step: number;
  /** The ranks in sight run from `start` up to `end`. */
  start: number;
  end: number;
}

export interface MatrixWindow {
  /** Where the cells begin, past the names and the bands. */
  corner: Point;
  columns: MatrixAxis;
  rows: MatrixAxis;
  /** Only every so-manyth row is read, where all would take too long. */
  rowStride: number;
}

export function matrixWindow({ graph, order }: Grouped, size: Size, camera: Camera): MatrixWindow {
  const count = order.length;
  const top = BAND.height + 6;
  const rows = axisOf(count, top, size.height, LARGEST_CELL.height, camera.scale, camera.y);
  const longestName = graph.vertices.reduce((most, { name }) => Math.max(most, name.length), 0);
  const left = BAND.width + 6 + (rows.step >= NAMED_ROW ? Math.min(150, 6.5 * longestName + 12) : 0);
  const columns = axisOf(count, left, size.width, LARGEST_CELL.width, camera.scale, camera.x);
  const visits = ((rows.end - rows.start) * 2 * graph.pairCount) / count;
  return { corner: { x: left, y: top }, columns, rows, rowStride: Math.max(1, Math.ceil(visits / VISITS)) };
}

function axisOf(
  count: number,
  margin: number,
  length: number,
  largest: number,
  scale: number,
  offset: number,
): MatrixAxis {
  // The margin is not magnified, so the cells take up all that the camera adds.
  const step = Math.max(1e-6, Math.min(largest * scale, (length * scale - margin - 4) / count));
  const origin = margin + offset;
  const clamp = (rank: number): number => Math.max(0, Math.min(count, rank));
  return { origin, step, start: clamp(Math.floor(-offset / step)), end: clamp(Math.ceil((length - origin) / step)) };
}

export function rankAt({ origin, step, start, end }: MatrixAxis, position: number): number | undefined {
  const rank = Math.floor((position - origin) / step);
  return rank >= start && rank < end ? rank : undefined;
}

export function positionOf({ origin, step }: MatrixAxis, rank: number): number {
  return origin + rank * step;
}
