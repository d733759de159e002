import type { Point } from '../../model/geography/geography.ts';
import type { Size } from '../plot/use-size.ts';
import type { Grouped } from './groups.ts';

/** Up to this many vertices stand on one ring, where each has room for its name. */
const MOST_ON_RING = 28;
const GOLDEN_ANGLE = 2.39996;
const MARGIN = 6;
const LARGEST_DISC = 90;

export interface Seat extends Point {
  radius: number;
  /** The way that its name points. */
  angle: number;
}

export interface Disc extends Point {
  wavelength: number;
  radius: number;
}

export interface Arrangement {
  /** Per vertex. */
  seats: Seat[];
  /** One per wavelength; none on the ring. */
  discs: Disc[];
}

/** `room` is the number of wavelengths to leave places for. */
export function arrange(grouped: Grouped, size: Size, room = grouped.groups.length): Arrangement {
  return grouped.order.length <= MOST_ON_RING ? arrangeOnRing(grouped, size) : arrangeInDiscs(grouped, size, room);
}

/** Vertices of one wavelength stand side by side, with a gap before the next. */
function arrangeOnRing({ order, groups }: Grouped, { width, height }: Size): Arrangement {
  const down = Math.max(20, height / 2 - 34);
  const across = Math.max(down, Math.min(width / 2 - 110, 30 * order.length));
  const gap = 0.6;
  const steps = order.length + gap * groups.length;
  const radius = Math.max(5, Math.min(12, (1.3 * (across + down)) / steps));
  const seats: Seat[] = [];
  groups.forEach(({ start, end }, group) => {
    for (let place = start; place < end; place++) {
      const even = Math.PI * (1 + (2 * (place + gap * group)) / steps);
      // On a flat ellipse, even angles would crowd the two ends.
      const turn = even + (order.length / 90) * (1 - down / across) * Math.sin(2 * even);
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
      const angle = Math.atan2(across * sin, down * cos);
      seats[order[place]] = { x: width / 2 + across * cos, y: height / 2 + down * sin, radius, angle };
    }
  });
  return { seats, discs: [] };
}

function arrangeInDiscs({ order, groups }: Grouped, size: Size, room: number): Arrangement {
  const places = packDiscs(room, size);
  const discs = groups.map(({ wavelength }, group) => ({ ...places[group], wavelength }));
  const seats: Seat[] = [];
  groups.forEach(({ start, end }, group) => {
    seatsInDisc(discs[group], end - start).forEach((seat, index) => (seats[order[start + index]] = seat));
  });
  return { seats, discs };
}

/** In rows, with the number of columns that makes the discs largest. */
function packDiscs(count: number, size: Size): Omit<Disc, 'wavelength'>[] {
  const [width, height] = [size.width, size.height].map((length) => Math.max(1, length - 2 * MARGIN));
  const pitchOf = (columns: number): number => Math.min(width / columns, height / Math.ceil(count / columns));
  let columns = 1;
  for (let tried = 2; tried <= count; tried++) if (pitchOf(tried) > pitchOf(columns)) columns = tried;
  const radius = Math.min(LARGEST_DISC, 0.47 * pitchOf(columns));
  return Array.from({ length: count }, (_, index) => ({
    x: MARGIN + (((index % columns) + 0.5) * width) / columns,
    y: MARGIN + ((Math.floor(index / columns) + 0.5) * height) / Math.ceil(count / columns),
    radius,
  }));
}

/** One ring round the wavelength's number if they fit, else a sunflower's spiral. */
function seatsInDisc(disc: Disc, count: number): Seat[] {
  const [inner, outer] = [0.42 * disc.radius, 0.94 * disc.radius];
  const largest = 0.135 * disc.radius;
  const ring = 0.7 * disc.radius;
  const onRing = count <= 20;
  const room = onRing ? (0.85 * Math.PI * ring) / count : Math.sqrt((0.45 * (outer ** 2 - inner ** 2)) / count);
  return Array.from({ length: count }, (_, index) => {
    // Each disc is turned differently, or the edges along a row of them would all lie on one line.
    const angle = disc.wavelength * GOLDEN_ANGLE + index * (onRing ? (2 * Math.PI) / count : GOLDEN_ANGLE);
    const distance = onRing ? ring : Math.sqrt(inner ** 2 + ((outer ** 2 - inner ** 2) * index) / count);
    const [x, y] = [disc.x + distance * Math.cos(angle), disc.y + distance * Math.sin(angle)];
    return { x, y, radius: Math.min(largest, room), angle };
  });
}

/** The index of the nearest circle whose edge is within `slack` of the point. */
export function circleAt(circles: readonly (Seat | Disc)[], point: Point, slack: number): number | undefined {
  let [nearest, least] = [undefined as number | undefined, slack];
  circles.forEach(({ x, y, radius }, index) => {
    const distance = Math.sqrt((x - point.x) ** 2 + (y - point.y) ** 2) - radius;
    if (distance < least) [nearest, least] = [index, distance];
  });
  return nearest;
}
