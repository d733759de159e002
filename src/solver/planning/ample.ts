import { arcReader } from '../../model/plan/assignment.ts';
import { byId, countLightpaths, type Blocked, type Design, type Hop, type Lightpath } from '../../model/design.ts';
import { LIMITS } from '../../model/limits.ts';
import { findBrokenLocks } from '../../model/diagnosis/broken-locks.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { counted } from '../../model/presentation/wording.ts';
import { runTrial, withAdded, type Workbench } from './trial.ts';

/** What the design carries when fibres are no object. */
export interface Ample {
  lightpaths: Lightpath[];
  /** Lightpaths that no fibres help. */
  hopeless: Blocked[];
}

/** Per link, the most fibres worth adding. A duct gets none if lighting it would put a lock past the extra-hops limit. */
export function mostFibres(design: Design): number[] {
  const none = design.links.map(() => 0);
  return design.links.map(({ fibres }, link) =>
    fibres === 0 && breaksLocks(design, none.with(link, 1))
      ? 0
      : Math.min(LIMITS.fibres - fibres, countLightpaths(design)),
  );
}

export function breaksLocks(design: Design, added: readonly number[]): boolean {
  return design.routing?.extraHops !== undefined && findBrokenLocks(withAdded(design, added)).length > 0;
}

export async function solveAmple(
  design: Design,
  most: readonly number[],
  options: { milliseconds: number; seed: number },
  bench: Workbench,
): Promise<Ample> {
  const dark = most.map((count, link) => (design.links[link].fibres > 0 ? count : 0));
  const lit = [...dark];
  most.forEach((count, link) => {
    if (lit[link] < count && !breaksLocks(design, lit.with(link, count))) lit[link] = count;
  });
  let trial = await runTrial(withAdded(design, lit), { ...options, untilDecided: true }, bench);
  // A lit duct may be a short cut in hops that is out of reach, and rule out the way round.
  if (trial.blocked > 0 && design.routing?.extraHops !== undefined && lit.join() !== dark.join()) {
    const unlit = await runTrial(withAdded(design, dark), { ...options, untilDecided: true }, bench);
    if (unlit.blocked < trial.blocked) trial = unlit;
  }
  const { lightpaths, blocked } = trial.plan();
  const reason =
    `More fibres do not help: no route was found on which one of the ${counted(design.channels!, 'channel')} is open, ` +
    `with up to ${counted(LIMITS.fibres, 'fibre')} a link. Reserve fewer wavelengths, or allow more channels.`;
  return { lightpaths, hopeless: blocked.map((entry) => (entry.cause === 'full' ? { ...entry, reason } : entry)) };
}

/** Per link, the fibres beyond the design's own that the lightpaths use. */
export function fibresUsed(design: Design, lightpaths: readonly Lightpath[]): number[] {
  const highest = new Map<string, number>();
  for (const { link, fibre } of lightpaths.flatMap(routesOf).flat()) {
    highest.set(link, Math.max(fibre, highest.get(link) ?? 0));
  }
  return design.links.map(({ id, fibres }) => Math.max(0, (highest.get(id) ?? 0) - fibres));
}

/** Keeps the routes of an ample plan, and gives each the wavelength that needs the cheapest new fibres. */
export function thinOut(design: Design, ample: readonly Lightpath[], costs: readonly number[]): Lightpath[] {
  const { links, traffic } = design;
  const arcsOf = arcReader(design);
  const fibres = links.map((link) => link.fibres);
  const reserved = links.map((link) => new Set(link.reserved));
  /** Per lane and wavelength, the highest fibre taken. */
  const taken: number[][] = Array.from({ length: 2 * links.length }, () => []);
  const laneOf = (arc: number): number[] => taken[traffic === 'simplex' ? arc : arc & ~1];

  function cheapestWavelength(arcs: readonly number[]): number | undefined {
    let best: { wavelength?: number; cost: number } = { cost: Infinity };
    for (let wavelength = 1; wavelength <= design.channels! && best.cost > 0; wavelength++) {
      let cost = 0;
      for (const arc of arcs) {
        if (reserved[arc >> 1].has(wavelength)) cost = Infinity;
        else if ((laneOf(arc)[wavelength] ?? 0) >= fibres[arc >> 1]) cost += costs[arc >> 1];
      }
      if (cost < best.cost) best = { wavelength, cost };
    }
    return best.wavelength;
  }

  function place({ demand, locked }: Lightpath, hops: readonly Hop[]): Hop[] {
    const arcs = arcsOf(byId(design.demands).get(demand)!.from, hops);
    const chosen = locked ? undefined : cheapestWavelength(arcs);
    return arcs.map((arc, at) => {
      const wavelength = chosen ?? hops[at].wavelength;
      const highest = laneOf(arc)[wavelength] ?? 0;
      const fibre = locked ? hops[at].fibre : highest + 1;
      laneOf(arc)[wavelength] = Math.max(highest, fibre);
      fibres[arc >> 1] = Math.max(fibres[arc >> 1], fibre);
      return { link: hops[at].link, fibre, wavelength };
    });
  }

  return ample
    .toSorted(
      (one, other) => Number(other.locked ?? 0) - Number(one.locked ?? 0) || other.hops.length - one.hops.length,
    )
    .map((lightpath) => ({
      ...lightpath,
      hops: place(lightpath, lightpath.hops),
      ...(lightpath.backup && { backup: place(lightpath, lightpath.backup) }),
    }));
}
