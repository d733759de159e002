import type { Point } from '../../model/geography/geography.ts';

const FLIGHT_MS = 420;
/** More than this many in flight are a blur, and cost too much to paint sixty times a second. */
const MOST_VERTICES = 2000;
/** In a running search, every move can be followed only if there are no more than this many. */
const FEW_MOVES = 60;
/** Of the moves in a busy search, one in this many is shown in flight. */
const ONE_IN = 25;

interface Flight {
  from: Point;
  to: Point;
  start: number;
}

/**
 * Flies vertices to their new seats, so that the eye can follow a change of wavelength. In a hot search nearly all
 * move in every frame, and flying them all would leave the seats empty: then a share flies, and the rest jump.
 */
export class Glide {
  private seats: readonly Point[] = [];
  private points: Point[] = [];

  private moves = 0;
  private readonly flights = new Map<number, Flight>();

  step(
    seats: readonly Point[],
    milliseconds: number,
    searching: boolean,
  ): { points: readonly Point[]; moving: boolean } {
    if (seats !== this.seats) this.reseat(seats, milliseconds, searching);
    this.points = [...seats];
    for (const [vertex, { from, to, start }] of this.flights) {
      const left = Math.max(0, 1 - (milliseconds - start) / FLIGHT_MS) ** 2;
      if (left === 0) this.flights.delete(vertex);
      else this.points[vertex] = { x: to.x + left * (from.x - to.x), y: to.y + left * (from.y - to.y) };
    }
    return { points: this.points, moving: this.flights.size > 0 };
  }

  private reseat(seats: readonly Point[], milliseconds: number, searching: boolean): void {
    const before = this.seats;
    this.seats = seats;
    if (seats.length !== before.length || seats.length > MOST_VERTICES) return this.flights.clear();

    const moved = [...seats.keys()].filter((at) => seats[at].x !== before[at].x || seats[at].y !== before[at].y);
    const all = !searching || moved.length <= FEW_MOVES;
    for (const vertex of moved) {
      if (!all && (this.flights.has(vertex) || this.moves++ % ONE_IN > 0)) continue;
      this.flights.set(vertex, { from: this.points[vertex], to: seats[vertex], start: milliseconds });
    }
  }
}
