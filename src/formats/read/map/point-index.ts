import type { Position } from '../../../model/design.ts';
import { KM_PER_DEGREE, kmBetween, wrapped } from '../../../model/geography/link-path.ts';
import { InputError } from '../../../model/input-error.ts';

/** Far more than a map within the limits needs at any sensible tolerance. */
const MOST_STEPS = 50_000_000;

/** Finds the points near a place or a line. It is a k-d tree, held as one list with each median in the middle. */
export class PointIndex {
  private readonly points: readonly Position[];
  private readonly order: Uint32Array;
  private steps = 0;

  constructor(points: readonly Position[]) {
    this.points = points;
    this.order = Uint32Array.from(points.keys());
    this.arrange(0, points.length, 0);
  }

  /** The index of the nearest point within so many km; of equals, the first. */
  nearest(place: Position, km: number): number | undefined {
    let [best, bestKm] = [Infinity, km];
    this.visitNear([place], km, (index) => {
      const gap = kmBetween(place, this.points[index]);
      if (gap < bestKm || (gap === bestKm && index < best)) [best, bestKm] = [index, gap];
    });
    return best === Infinity ? undefined : best;
  }

  /** Visits every point within so many km of the line, and some that are further. */
  visitNear(line: readonly Position[], km: number, visit: (index: number) => void): void {
    let [lon, lat] = line[0];
    let [west, east, south, north] = [lon, lon, lat, lat];
    for (let at = 1; at < line.length; at++) {
      lon += wrapped(line[at][0] - line[at - 1][0]);
      lat = line[at][1];
      [west, east] = [Math.min(west, lon), Math.max(east, lon)];
      [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    }
    const margin = km / KM_PER_DEGREE;
    [south, north] = [south - margin, north + margin];
    const narrowing = Math.cos((Math.min(90, Math.max(-south, north)) * Math.PI) / 180);
    const sideMargin = Math.min(180, margin / narrowing);
    [west, east] = [west - sideMargin, east + sideMargin];
    const count = this.order.length;
    this.search(0, count, 0, [west, south], [east, north], visit);
    if (west <= -180) this.search(0, count, 0, [west + 360, south], [180, north], visit);
    if (east >= 180) this.search(0, count, 0, [-180, south], [east - 360, north], visit);
  }

  private arrange(first: number, end: number, axis: number): void {
    if (end - first < 2) return;
    this.order.subarray(first, end).sort((one, other) => this.points[one][axis] - this.points[other][axis]);
    const middle = (first + end) >> 1;
    this.arrange(first, middle, 1 - axis);
    this.arrange(middle + 1, end, 1 - axis);
  }

  private search(
    first: number,
    end: number,
    axis: number,
    low: Position,
    high: Position,
    visit: (index: number) => void,
  ): void {
    if (first >= end) return;
    if (++this.steps > MOST_STEPS)
      throw new InputError('Too many lines and sites lie close together. Lower the tolerance, or split the map.');
    const middle = (first + end) >> 1;
    const point = this.points[this.order[middle]];
    const isInside = point[0] >= low[0] && point[0] <= high[0] && point[1] >= low[1] && point[1] <= high[1];
    if (isInside) visit(this.order[middle]);
    if (low[axis] <= point[axis]) this.search(first, middle, 1 - axis, low, high, visit);
    if (high[axis] >= point[axis]) this.search(middle + 1, end, 1 - axis, low, high, visit);
  }
}
