import type { Point } from '../../model/geography/geography.ts';
import { centreOf, type Box } from '../../model/layout/space.ts';
import { CHARACTER_WIDTH } from './picture.ts';

const NAME_HEIGHT = 14;
/** From a node's rim to its name: beside it, or else further off at the end of a leader line. */
const GAPS = [2, 16, 32];
/** In order of preference: below, above, right, left, then the corners. */
const DIRECTIONS = [2, 6, 0, 4, 1, 3, 7, 5].map((eighths) => (eighths * Math.PI) / 4);
/** A link that leaves at a wider angle than this from a name does not cross it. */
const CLEAR_ANGLE = Math.PI / 2.5;

export interface Site extends Point {
  radius: number;
  /** Undefined if it needs no name beside it. */
  name: string | undefined;
  /** The directions in which its links leave. */
  bearings: readonly number[];
}

export interface PlacedName {
  box: Box;
  /** Where a line from the node meets a name that stands away from it. */
  leader?: Point;
}

/** For each site, a place within `bounds` where its name covers no node, obstacle or other name; undefined if there is none. */
export function placeNames(sites: readonly Site[], obstacles: readonly Box[], bounds: Box): (PlacedName | undefined)[] {
  const taken = [...obstacles, ...sites.map((site) => boxAt(site, site.radius, site.radius))];
  return sites.map((site) => {
    if (site.name === undefined) return undefined;
    const width = site.name.length * CHARACTER_WIDTH;
    const reach = site.radius + GAPS.at(-1)!;
    const surroundings = boxAt(site, reach + width, reach + NAME_HEIGHT);
    const near = taken.filter((box) => overlap(box, surroundings));
    const found = candidatesFor(site, width).find(
      ({ box }) => contains(bounds, box) && !near.some((other) => overlap(box, other)),
    );
    if (found) taken.push(found.box);
    return found;
  });
}

/** The nearest first, and of those, the ones clearest of the node's own links. */
function candidatesFor({ x, y, radius, bearings }: Site, width: number): PlacedName[] {
  const clearance = (direction: number): number =>
    bearings.reduce((least, bearing) => Math.min(least, Math.acos(Math.cos(bearing - direction))), CLEAR_ANGLE);
  const directions = DIRECTIONS.toSorted((one, other) => clearance(other) - clearance(one));
  return GAPS.flatMap((gap, ring) =>
    directions.map((direction) => {
      const [across, down] = [Math.cos(direction), Math.sin(direction)].map(Math.round);
      const nearest = { x: x + across * (radius + gap), y: y + down * (radius + (across === 0 ? gap : gap / 2 - 4)) };
      const centre = { x: nearest.x + (across * width) / 2, y: nearest.y + (down * NAME_HEIGHT) / 2 };
      return { box: boxAt(centre, width / 2, NAME_HEIGHT / 2), ...(ring > 0 && { leader: nearest }) };
    }),
  );
}

/** The width of a name is only estimated, so its text is tied to the side of its box that faces the node. */
export function anchorOf({ box }: PlacedName, node: Point): Point & { anchor: 'start' | 'middle' | 'end' } {
  const { x, y } = centreOf(box);
  if (box.left > node.x) return { x: box.left, y, anchor: 'start' };
  return box.right < node.x ? { x: box.right, y, anchor: 'end' } : { x, y, anchor: 'middle' };
}

export function boxAt({ x, y }: Point, halfWidth: number, halfHeight: number): Box {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

function overlap(one: Box, other: Box): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

function contains(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom
  );
}
