import type { Point } from '../plot/painting.tsx';

/** In this long a vertex covers 63% of the way that is left. */
const GLIDE_MS = 55;
const LONGEST_STEP_MS = 50;
/** More than this many in flight are a blur, and cost too much to paint sixty times a second. */
const MOST_GLIDING = 2000;
const ARRIVED = 0.1;

/** Moves the vertices towards their seats, so that the eye can follow a change of wavelength. */
export class Glide {
  private points: Point[] = [];
  private lastStep = 0;

  step(seats: readonly Point[], milliseconds: number): { points: readonly Point[]; moving: boolean } {
    const share = 1 - Math.exp(-Math.min(LONGEST_STEP_MS, milliseconds - this.lastStep) / GLIDE_MS);
    this.lastStep = milliseconds;
    if (seats.length > MOST_GLIDING || matchMedia('(prefers-reduced-motion: reduce)').matches) {
      return { points: seats, moving: false };
    }
    if (seats.length !== this.points.length) this.points = seats.map(({ x, y }) => ({ x, y }));

    let moving = false;
    this.points.forEach((point, index) => {
      const [across, down] = [seats[index].x - point.x, seats[index].y - point.y];
      const arrived = Math.abs(across) + Math.abs(down) < ARRIVED;
      point.x += arrived ? across : share * across;
      point.y += arrived ? down : share * down;
      moving ||= !arrived;
    });
    return { points: this.points, moving };
  }
}
