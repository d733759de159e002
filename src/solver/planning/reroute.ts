import { byId, type Design, type Hop, type Lightpath, type Plan } from '../../model/design.ts';
import { withLightpaths } from '../../model/edits/locking.ts';
import { LIMITS } from '../../model/limits.ts';
import { equipHops } from '../../model/optics/regeneration.ts';
import { numberingAround } from '../../model/plan/assignment.ts';
import type { FreeSegment } from '../packing/free-routes.ts';
import { backupOf } from '../routing/connection.ts';
import { SpareCapacity } from './spare-capacity.ts';

const MOST_ROUTES = 20;

/** Which of a lightpath's routes is meant. */
export type Part = 'hops' | 'backup';

export interface RouteChoice {
  arcs: number[];
  segments: FreeSegment[];
}

/**
 * The valid routes for one part of a lightpath while all else stays, with the wavelengths that are free on each.
 * Its present route is the first. Without a channel limit, one wavelength that nothing uses is on offer too.
 */
export function routeChoices(design: Design, plan: Plan, lightpath: Lightpath, part: Part): RouteChoice[] {
  const spare = new SpareCapacity(design, plan.lightpaths);
  const { network, pairs, connectionOf, closures } = spare.problem;
  const places = spare.placesOf(lightpath);
  const [present, partner] = part === 'hops' ? places : places.toReversed();
  spare.occupancy.release(present);

  const demand = byId(design.demands).get(lightpath.demand)!;
  const connection = part === 'hops' ? connectionOf(demand) : backupOf(connectionOf(demand));
  const isRival = (other: Lightpath): boolean =>
    other.demand !== demand.id && byId(design.demands).get(other.demand)!.diversity === demand.diversity;
  const rivals = part === 'hops' && demand.diversity ? plan.lightpaths.filter(isRival) : [];
  const rivalArcs = rivals.flatMap((rival) => spare.placesOf(rival)[0].arcs);
  const arcCost = pairs.avoiding(connection, partner?.arcs ?? [], pairs.avoidingLinks(rivalArcs, network.km));
  const reserved = new Set(closures.map((closure) => closure.wavelength));
  let unused = plan.wavelengths;
  while (reserved.has(unused)) unused++;
  const wavelengths = design.channels ?? Math.min(LIMITS.wavelength, unused + 1);

  const routes = [present.arcs];
  for (const arcs of spare.routes.list({ ...connection, wavelengths, arcCost })) {
    if (arcs.join() !== routes[0].join() && routes.push(arcs) === MOST_ROUTES) break;
  }
  return routes.map((arcs) => ({ arcs, segments: spare.routes.segmentsOf(arcs, wavelengths) }));
}

/** The design with one part of a lightpath moved, verified, and locked. `wavelengths`, from 0, are per segment. */
export function moveLightpath(
  design: Design,
  lightpath: Lightpath,
  part: Part,
  { arcs, segments }: RouteChoice,
  wavelengths: readonly number[],
): Design {
  const { lightpaths } = design.plan!;
  const numbering = numberingAround(design, lightpaths.toSpliced(lightpaths.indexOf(lightpath), 1));
  const bare = segments.flatMap(({ start, end }, segment) =>
    arcs.slice(start, end).map((arc): Hop => {
      const wavelength = wavelengths[segment] + 1;
      return { link: design.links[arc >> 1].id, fibre: numbering.give(arc, wavelength), wavelength };
    }),
  );
  const route = { arcs, wavelength: bare.map((hop) => hop.wavelength) };
  const hops = equipHops(design, byId(design.demands).get(lightpath.demand)!, route, bare);
  return withLightpaths(
    design,
    lightpaths.with(lightpaths.indexOf(lightpath), { ...lightpath, [part]: hops, locked: true }),
  );
}
