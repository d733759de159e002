import { topOf, type MoveSearch, type Shift } from './search.ts';

/** The longest chain of routes that push each other aside. */
export const MOST_DEPTH = 3;
/** How often one attempt may list places, at the least and for each route that must move. */
const LISTINGS = { least: 1500, each: 10 };

export interface Lowering {
  /** No route may be left above this wavelength. */
  ceiling: number;
  /** The longest chain to try. */
  mostDepth: number;
  /** Whether, if nothing else will do, every route may first slide down. That takes many moves. */
  slides: boolean;
  isLate: () => boolean;
}

/** The routes that lie above a wavelength. Each of them must move to free it. */
export function routesAbove({ routes }: MoveSearch, ceiling: number): number[] {
  return [...routes.keys()].filter((route) => topOf(routes[route].place!) > ceiling);
}

/**
 * The fewest moves found that bring every route down to the ceiling. It tries from the plan as it is, in two orders,
 * and failing that from the moves that reached a higher ceiling, after sliding everything down if need be.
 */
export function lowerTo(search: MoveSearch, goal: Lowering, earlier: readonly Shift[]): Shift[] | undefined {
  const { ceiling, isLate } = goal;
  const sizeOf = (route: number): number =>
    search.routes[route].place!.hops.reduce((sum, hop) => sum + (hop.width ?? 1), 0);
  const largestFirst = (one: number, other: number): number => sizeOf(other) - sizeOf(one);
  const lowestFirst = (one: number, other: number): number =>
    topOf(search.routes[one].place!) - topOf(search.routes[other].place!);
  const leastMoves = routesAbove(search, ceiling).length;
  let best: Shift[] | undefined;

  function attempt(order: (one: number, other: number) => number, prepare?: () => void): void {
    if (isLate()) return;
    prepare?.();
    const shifts = clearAbove(search, goal, order) ? [...search.shifts] : undefined;
    search.rewind();
    const pruned = shifts && withoutNeedless(search, shifts, ceiling, isLate);
    if (pruned && (!best || pruned.length < best.length)) best = pruned;
  }

  attempt(largestFirst);
  if (best?.length !== leastMoves) attempt(lowestFirst);
  if (!best && earlier.length > 0) attempt(largestFirst, () => replay(search, earlier));
  if (!best && goal.slides) {
    attempt(largestFirst, () => {
      replay(search, earlier);
      slideDown(search, [...search.routes.keys()].sort(lowestFirst), isLate);
    });
  }
  return best;
}

function clearAbove(
  search: MoveSearch,
  { ceiling, mostDepth, isLate }: Lowering,
  order: (one: number, other: number) => number,
): boolean {
  let pending = routesAbove(search, ceiling).sort(order);
  const lastListing = search.listings + LISTINGS.least + LISTINGS.each * pending.length;
  search.ceiling = ceiling;
  search.isSpent = () => search.listings > lastListing || isLate();
  const isDown = (route: number): boolean => topOf(search.routes[route].place!) <= ceiling;
  // Short chains go first, for they take the fewest moves. Any move may open a place, so then they are tried again.
  for (let depth = 0; pending.length > 0 && depth <= mostDepth && !search.isSpent();) {
    for (const route of pending) {
      // One route that even the longest chains cannot place nearly always dooms the attempt, and they are dear.
      if (isLate() || (!isDown(route) && !search.relocate(route, depth) && depth > 0 && depth === mostDepth)) break;
    }
    const left = pending.filter((route) => !isDown(route));
    depth = left.length < pending.length ? 0 : depth + 1;
    pending = left;
  }
  return pending.every(isDown);
}

/** Moves each route in turn to the lowest free place, if that is lower than its own. */
function slideDown(search: MoveSearch, routes: readonly number[], isLate: () => boolean): void {
  for (const route of routes) {
    if (isLate()) return;
    search.ceiling = topOf(search.routes[route].place!) - 1;
    search.relocate(route, 0);
  }
}

function replay(search: MoveSearch, shifts: readonly Shift[]): boolean {
  return shifts.every(({ route, to }) => search.move(route, to));
}

/** Drops each move without which the others are still valid and still reach the ceiling. The search must be rewound. */
export function withoutNeedless(
  search: MoveSearch,
  shifts: readonly Shift[],
  ceiling: number,
  isLate: () => boolean,
): Shift[] {
  replay(search, shifts);
  let later: Shift[] = [];
  for (let at = shifts.length - 1; at >= 0; at--) {
    const { route, from } = shifts[at];
    search.rewind(at);
    const mayStay = from !== undefined && (topOf(from) <= ceiling || later.some((shift) => shift.route === route));
    if (!mayStay || isLate() || !replay(search, later)) later = [shifts[at], ...later];
  }
  search.rewind();
  replay(search, later);
  const kept = [...search.shifts];
  search.rewind();
  return kept;
}
