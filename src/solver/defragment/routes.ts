import { byId, type Demand, type Design, type Hop } from '../../model/design.ts';
import { equipHops } from '../../model/optics/regeneration.ts';
import { splitRoute, type Segment } from '../../model/plan/segment.ts';
import type { Problem } from '../problem.ts';
import { backupOf } from '../routing/connection.ts';
import { RouteEnumerator } from '../routing/enumerator.ts';
import type { Place } from './occupants.ts';
import type { Part } from '../planning/reroute.ts';

const LISTING_STEPS = 20_000;

/** A route with its modes and regenerators. Each segment has yet to be given a wavelength, and each hop a fibre. */
export interface Course extends Place {
  segments: Segment[];
}

/** A working route or a backup that may be moved. */
export interface Movable {
  lightpath: number;
  part: Part;
  demand: Demand;
  /** Absent for a lightpath that is not yet set up. */
  place?: Place;
  /** The other route of a protected lightpath. */
  partner?: Movable;
  courses?: Course[];
}

/** The route as it is equipped, free to change wavelength at regenerators and converters. */
export function courseOf(design: Design, { arcs, hops }: Place): Course {
  const converts = (hop: number): boolean => {
    const { from, to } = design.links[arcs[hop] >> 1];
    return Boolean(hops[hop].regenerated || byId(design.nodes).get(arcs[hop] % 2 === 0 ? from : to)!.converter);
  };
  const segments = splitRoute(arcs.length, converts).map((part) => ({ ...part, width: hops[part.start].width ?? 1 }));
  return { arcs, hops, segments };
}

/** Up to `most` allowed routes, those of fewest hops first, and whether they are all that there are. */
export function listRoutes(
  problem: Problem,
  { demand, part }: Pick<Movable, 'demand' | 'part'>,
  most: number,
  arcCost?: Float64Array,
): { routes: number[][]; complete: boolean } {
  const connection = problem.connectionOf(demand);
  const enumerator = new RouteEnumerator(problem.network, LISTING_STEPS);
  const isOpen = (arcs: readonly number[]): boolean => arcCost?.[arcs.at(-1)!] !== Infinity;
  const routes: number[][] = [];
  for (const arcs of enumerator.byHops(part === 'hops' ? connection : backupOf(connection), isOpen)) {
    if (routes.length === most) return { routes, complete: false };
    routes.push(arcs);
  }
  return { routes, complete: enumerator.stepsLeft >= 0 };
}

/** A route with the fewest regenerators and the narrowest modes that will do. */
export function equippedCourse(design: Design, demand: Demand, arcs: readonly number[]): Course {
  const bare = arcs.map((arc): Hop => ({ link: design.links[arc >> 1].id, fibre: 1, wavelength: 1 }));
  return courseOf(design, { arcs, hops: equipHops(design, demand, { arcs }, bare) });
}

export function countRegenerators({ hops }: Place): number {
  return hops.filter((hop) => hop.regenerated).length;
}
