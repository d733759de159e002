import { byId, type Design, type Hop, type Lightpath, type Plan } from '../../model/design.ts';
import { withLightpaths } from '../../model/edits/locking.ts';
import { LIMITS } from '../../model/limits.ts';
import { indexUsage } from '../../model/plan/usage.ts';
import { SpareCapacity, type Stretch } from './spare-capacity.ts';

const MOST_ROUTES = 20;

/** Which of a lightpath's routes is meant. */
export type Part = 'hops' | 'backup';

export interface RouteChoice {
  arcs: number[];
  stretches: Stretch[];
}

/**
 * The valid routes for one part of a lightpath while all else stays, with the wavelengths that are free on each.
 * Its present route is the first. Without a channel limit, one wavelength that nothing uses is on offer too.
 */
export function routeChoices(design: Design, plan: Plan, lightpath: Lightpath, part: Part): RouteChoice[] {
  const spare = new SpareCapacity(design, plan.lightpaths);
  const { network, pairs, limits, closures } = spare.problem;
  const present = spare.placed(lightpath, lightpath[part]!);
  spare.occupancy.release(present);

  const { protection } = byId(design.demands).get(lightpath.demand)!;
  const ends = { ...spare.endsOf(lightpath), protection };
  const partner = lightpath[part === 'hops' ? 'backup' : 'hops'];
  const arcCost = partner && pairs.avoiding(ends, spare.placed(lightpath, partner).arcs, network.km);
  const maxHops = protection ? Infinity : network.hopsFrom(ends.source)[ends.target] + limits.extraHops;
  const reserved = new Set(closures.map((closure) => closure.wavelength));
  let unused = plan.wavelengths;
  while (reserved.has(unused)) unused++;
  const wavelengths = design.channels ?? Math.min(LIMITS.wavelength, unused + 1);

  const routes = [Array.from(present.arcs)];
  for (const arcs of spare.routes({ ...ends, maxHops, wavelengths, arcCost })) {
    if (arcs.join() !== routes[0].join() && routes.push(arcs) === MOST_ROUTES) break;
  }
  return routes.map((arcs) => ({ arcs, stretches: spare.stretches(arcs, wavelengths) }));
}

/** The design with one part of a lightpath moved, verified, and locked. `wavelengths`, from 0, are per stretch. */
export function moveLightpath(
  design: Design,
  lightpath: Lightpath,
  part: Part,
  { arcs, stretches }: RouteChoice,
  wavelengths: readonly number[],
): Design {
  const { lightpaths } = design.plan!;
  const { byLink } = indexUsage(design, lightpaths);
  const hops = stretches.flatMap(({ first, end }, stretch) =>
    arcs.slice(first, end).map((arc): Hop => {
      const [link, wavelength] = [design.links[arc >> 1].id, wavelengths[stretch] + 1];
      const rivals = byLink
        .get(link)!
        .filter(({ owner, hop }) => owner.lightpath !== lightpath && hop.wavelength === wavelength)
        .filter(({ backward }) => design.traffic === 'duplex' || backward === (arc % 2 === 1));
      let fibre = 1;
      while (rivals.some(({ hop }) => hop.fibre === fibre)) fibre++;
      return { link, fibre, wavelength };
    }),
  );
  return withLightpaths(
    design,
    lightpaths.with(lightpaths.indexOf(lightpath), { ...lightpath, [part]: hops, locked: true }),
  );
}
