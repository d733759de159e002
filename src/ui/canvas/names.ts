import type { NetworkNode } from '../../model/design.ts';
import type { Point } from '../../model/geography/geography.ts';
import type { Box } from '../../model/layout/space.ts';

// Sizes are in pixels at a symbol scale of 1.
export const WIDEST_NAME = 160;
const LETTER_WIDTH = 6.5;
const NAME_HEIGHT = 14;
/** From a node's centre to its name. */
const NAME_GAP = 11;
const DOT_RADIUS = 9;
const LONGEST_INNER_NAME = 3;
/** Zooming moves the names only this many times for each doubling, since each move repaints the network. */
const STEPS_PER_DOUBLING = 3;

/** In order of preference. */
const SIDES = ['below', 'above', 'right', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** By node id, the side that its name stands on. A name that has no room is missing. */
export type NameSides = ReadonlyMap<string, Side>;

const NO_NAMES: NameSides = new Map();
let latest: { nodes: readonly NetworkNode[]; step: number; sides: NameSides } | undefined;

/** A name too long to fit in its node stands beside it. */
export function hasOuterName(name: string): boolean {
  return name.length > LONGEST_INNER_NAME;
}

/** Roughly where a name is painted, for a node at `centre`. */
export function nameBox(name: string, side: Side, centre: Point): Box {
  const width = Math.min(WIDEST_NAME, LETTER_WIDTH * name.length);
  const [x, y] = {
    below: [-width / 2, NAME_GAP],
    above: [-width / 2, -NAME_GAP - NAME_HEIGHT],
    right: [NAME_GAP, -NAME_HEIGHT / 2],
    left: [-NAME_GAP - width, -NAME_HEIGHT / 2],
  }[side];
  return { left: centre.x + x, top: centre.y + y, right: centre.x + x + width, bottom: centre.y + y + NAME_HEIGHT };
}

/** Gives each name the first side on which it covers no node and no other name, when nodes stand `stretch` apart. */
export function nameSides(nodes: readonly NetworkNode[], stretch: number): NameSides {
  const step = Math.floor(STEPS_PER_DOUBLING * Math.log2(stretch) + 1e-9);
  if (latest?.nodes !== nodes || latest.step !== step) {
    latest = { nodes, step, sides: placeNames(nodes, 2 ** (step / STEPS_PER_DOUBLING)) };
  }
  return latest.sides;
}

function placeNames(nodes: readonly NetworkNode[], stretch: number): NameSides {
  const named = nodes.filter(({ name }) => hasOuterName(name));
  if (named.length === 0) return NO_NAMES;
  const centreOf = ({ x, y }: Point): Point => ({ x: x * stretch, y: y * stretch });
  const taken = new TakenRoom();
  for (const { x, y } of nodes.map(centreOf)) {
    taken.add({ left: x - DOT_RADIUS, top: y - DOT_RADIUS, right: x + DOT_RADIUS, bottom: y + DOT_RADIUS });
  }
  const sides = new Map<string, Side>();
  for (const node of named) {
    const boxOn = (side: Side): Box => nameBox(node.name, side, centreOf(node));
    const side = SIDES.find((candidate) => !taken.overlaps(boxOn(candidate)));
    if (!side) continue;
    taken.add(boxOn(side));
    sides.set(node.id, side);
  }
  return sides;
}

/** Boxes, filed by the rows that they reach into, so that each is compared with few others. */
class TakenRoom {
  private readonly rows = new Map<number, Box[]>();

  add(box: Box): void {
    for (const row of this.rowsOf(box)) row.push(box);
  }

  overlaps(box: Box): boolean {
    const meets = ({ left, top, right, bottom }: Box): boolean =>
      left < box.right && box.left < right && top < box.bottom && box.top < bottom;
    return this.rowsOf(box).some((row) => row.some(meets));
  }

  /** No box is taller than a row. */
  private rowsOf({ top, bottom }: Box): Box[][] {
    const indices = new Set([top, bottom].map((y) => Math.floor(y / (2 * DOT_RADIUS))));
    return [...indices].map((index) => this.rows.get(index) ?? this.rows.set(index, []).get(index)!);
  }
}
