import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBrokenLocks } from '../../model/diagnosis/broken-locks.ts';
import { Random } from '../../model/random.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { fitsSlots } from '../../testing/brute-force-slots.ts';
import { everyRoute, everyRouting, fits } from '../../testing/brute-force.ts';
import { arbitraryCircuitDesign, arbitraryFlexibleDesign } from '../../testing/constraints.ts';
import { crossCheck } from '../../testing/data.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { solveWithHighs } from '../../worker/highs/highs-api.ts';
import { planFibres } from './plan-fibres.ts';
import { withAdded } from './trial.ts';

const SEED = Number(process.env.LIGHTLOOM_SEED ?? 1);
const DESIGNS = 60;

/** Each kind spans eight orders of magnitude. */
const COSTS = {
  whole: (random) => (1 + random.below(9)) * 10 ** random.below(9),
  'tiny or huge': (random) => random.below(4) + (random.below(2) ? 1e8 : 0),
  decimal: (random) => (1 + random.below(99)) / 10 ** random.below(9),
  'many-digit': (random) => 10 ** (8 * random.fraction() - 3),
};

/** A ring with chords, of which about a third are ducts, and at most four lightpaths. One may be locked. */
function randomDesign(random, costOf) {
  const size = 3 + random.below(2);
  const pair = (from = random.below(size), step = 1 + random.below(size - 1)) => `${from}-${(from + step) % size}`;
  const pairs = [...Array.from({ length: size }, (_, node) => pair(node, 1)), pair(), pair()];
  const design = designOf(pairs.join(' '), `${pair()}*${1 + random.below(2)} ${pair()} ${pair()}`, {
    traffic: random.below(4) ? 'duplex' : 'simplex',
    channels: 1 + random.below(2),
    routing: { extraHops: [0, 0, 1, undefined][random.below(4)], maxKm: [100, 250, undefined][random.below(3)] },
  });
  for (const link of design.links) {
    Object.assign(link, { fibres: random.below(5) < 2 ? 0 : 1, lengthKm: [30, 50, 200][random.below(3)] });
    Object.assign(link, { fibreCost: costOf(random) }, random.below(10) === 0 && { reserved: [1] });
  }
  if (random.below(5) === 0) design.demands[1].protection = 'link';
  const route = everyRoute(design, design.demands[2]).at(-1);
  if (!route || random.below(3) > 0) return design;
  const hops = route.map(({ link }) => ({ link: link.id, fibre: 1, wavelength: design.channels }));
  const locked = { ...design, outdated: { lightpaths: [{ demand: 'd3', hops, locked: true }] } };
  return findBrokenLocks(locked).length > 0 ? design : locked;
}

/** Every way to add up to `most` fibres a link. */
const everyAddition = (links, most) =>
  links.reduce(
    (heads, link) => heads.flatMap((head) => Array.from({ length: most(link) + 1 }, (_, count) => [...head, count])),
    [[]],
  );

/** Whether these demands fit, with the locked lightpath where it is. */
function carries(design, added, demands) {
  const planned = { ...withAdded(design, added), demands };
  const routable = demands.every((demand) => everyRouting(planned, demand).length > 0);
  return routable && findBrokenLocks(withAdded(design, added)).length === 0 && fits(planned, design.channels);
}

/** With fibres to spare lightpaths do not compete, so only the choice of ducts matters. */
function mostCarried(design) {
  const choices = everyAddition(design.links, (link) => Number(link.fibres === 0));
  const carried = choices.map((lit) => {
    const added = lit.map((count, link) => 4 * (count + design.links[link].fibres));
    return design.demands.reduce((sum, demand) => sum + (carries(design, added, [demand]) ? demand.count : 0), 0);
  });
  return Math.max(...carried);
}

/** Whether fibres that cost less than `limit` carry the demands. More on a lit link never hurt, so it tries only the most. */
function carriesForLess(design, demands, limit) {
  const { links } = design;
  return everyAddition(links, (link) => 4 - link.fibres).some((added) => {
    const left = limit * (1 - 1e-13) - added.reduce((sum, count, link) => sum + count * links[link].fibreCost, 0);
    const couldGrow = ({ fibres, fibreCost }, link) => [1, 2, 3].includes(fibres + added[link]) && fibreCost < left;
    return left > 0 && !links.some(couldGrow) && carries(design, added, demands);
  });
}

/** Ends a search after so many steps and not by the clock, so that a busy machine does not cut it short. */
function hostFor(steps) {
  const enough = new AbortController();
  const breathe = async () => --steps === 0 && enough.abort();
  return { ...environment, breathe, signal: enough.signal, solveProgram: solveWithHighs };
}

test.each(Object.keys(COSTS))(
  'with %s costs, the planner carries all it can, and no fibres below its bound do',
  async (kind) => {
    const random = new Random(SEED + kind.length);
    const tally = { proven: 0, cheapest: 0 };
    for (let count = 0; count < DESIGNS; count++) {
      const given = randomDesign(random, COSTS[kind]);
      const question = { channels: given.channels, measure: 'cost', seconds: 600 };
      const { design, cost, lowerBound, optimal } = await planFibres(given, question, hostFor(60));
      const shown = JSON.stringify(given);
      expect(verifyPlan(design, design.plan), shown).toEqual([]);
      crossCheck(design);
      expect(design.plan.lightpaths.filter(({ locked }) => locked)).toEqual(given.outdated?.lightpaths ?? []);
      expect(design.plan.lightpaths.length, shown).toBe(mostCarried(given));

      const carried = given.demands.filter(({ id }) => !design.plan.blocked.some(({ demand }) => demand === id));
      const cheaper = carriesForLess(given, carried, cost);
      expect(cheaper && carriesForLess(given, carried, lowerBound), shown).toBe(false);
      expect(optimal, shown).toBe(lowerBound === cost);
      tally.proven += Number(optimal);
      tally.cheapest += Number(!cheaper);
    }
    expect(tally.cheapest).toBeGreaterThanOrEqual(0.9 * DESIGNS);
    expect(tally.proven).toBeGreaterThanOrEqual(0.5 * DESIGNS);
  },
  300_000,
);

test('with circuits and modes on either grid, the plan is valid, and no fewer fibres than its bound will do', async () => {
  const sizes = { nodes: 4, demands: 3, count: 2, fibres: 1 };
  const drawn = [...fc.sample(arbitraryCircuitDesign(sizes), 40), ...fc.sample(arbitraryFlexibleDesign(sizes), 40)];
  for (const given of drawn) {
    const channels = given.grid ? 5 : 1;
    const { design, lowerBound } = await planFibres(given, { channels, measure: 'count', seconds: 600 }, hostFor(20));
    expect(verifyPlan(design, design.plan), JSON.stringify(given)).toEqual([]);
    crossCheck(design);
    if (design.plan.blocked.length > 0 || lowerBound === 0 || lowerBound > 3) continue;
    const justUnder = (added) => added.reduce((sum, count) => sum + count, 0) === lowerBound - 1;
    for (const added of everyAddition(given.links, () => lowerBound - 1).filter(justUnder)) {
      const planned = withAdded(given, added);
      const isRoutable = planned.demands.every((demand) => everyRouting(planned, demand).length > 0);
      expect(isRoutable && (given.grid ? fitsSlots : fits)(planned, channels), JSON.stringify(given)).toBe(false);
    }
  }
});
