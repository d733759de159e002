import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../solver/run.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { parseDesign } from '../file/schema.ts';
import { FLEX_GRID } from '../optics/grid.ts';
import { isOptimal } from '../plan/plan.ts';
import { explainBound } from '../presentation/explain-bound.ts';
import { fingerprintOf, lockChecksums } from './fingerprint.ts';
import exactCrowded from './fixtures/exact-crowded.lightloom.json';
import exactLocked from './fixtures/exact-locked.lightloom.json';
import exactStar from './fixtures/exact-star.lightloom.json';
import { uncheckedClaims, verifyPlan } from './verify.ts';

test('an exact bound holds for its design in any order, and for no other', async () => {
  const star = designOf('H-A H-B H-C', 'A-B B-C C-A');
  const { plan } = await runToEnd(star, { method: 'backtrack' }, environment);
  expect(plan.bound).toMatchObject({ value: 3, kind: 'exact' });
  expect(verifyPlan({ ...star, name: 'Other', links: star.links.toReversed() }, plan)).toEqual([]);
  const converting = { ...star, nodes: star.nodes.map((node) => ({ ...node, converter: true })) };
  for (const changed of [converting, designOf('H-A*2 H-B H-C', 'A-B B-C C-A')]) {
    expect(verifyPlan(changed, plan)).toEqual([expect.stringContaining('has changed since an exact search')]);
  }
});

test('a demand that has a route cannot be blocked for want of one', () => {
  const blocked = [{ demand: 'd1', count: 1, reason: 'No route.', cause: 'no-route' }];
  const plan = { wavelengths: 0, lightpaths: [], blocked };
  expect(verifyPlan(designOf('A-B B-C*0', 'A-C'), plan)).toEqual([]);
  expect(verifyPlan(designOf('A-B B-C', 'A-C'), plan)).toEqual([expect.stringContaining('but it has one')]);
});

const uncheckedIn = (design, plan = design.plan) => uncheckedClaims(design, plan).map(({ sentence }) => sentence);
const unlocked = (plan) => ({
  ...plan,
  lightpaths: plan.lightpaths.map(({ locked: _locked, ...lightpath }) => lightpath),
});

describe('exact bounds saved by the first release', () => {
  test.each([exactStar, exactLocked])('are confirmed by a search where the design is small: $name', (file) => {
    const design = parseDesign(file);
    expect(verifyPlan(design, design.plan)).toEqual([]);
    expect(uncheckedIn(design)).toEqual([]);
    expect(isOptimal(design.plan)).toBe(true);
  });

  test('stand where it is large, and are said to be unchecked', () => {
    const design = parseDesign(exactCrowded);
    expect(verifyPlan(design, design.plan)).toEqual([]);
    expect(explainBound(design, design.plan).sentence).toMatch(
      /bound of 15 is unchecked.*which lightpaths were locked/,
    );
    const { fingerprint: _removed, ...bound } = design.plan.bound;
    expect(uncheckedIn(design, { ...design.plan, bound })).toEqual([expect.stringContaining('no fingerprint')]);
  });

  test('fall with the locks that they rested on', () => {
    const design = parseDesign(exactLocked);
    expect(verifyPlan(design, unlocked(design.plan))).toEqual([expect.stringContaining('fit in 2 wavelengths')]);
  });
});

test('an exact bound that cannot be searched again outlives more locks, but not fewer, nor fewer lightpaths', () => {
  const design = parseDesign(exactCrowded);
  const locking = (count) => design.plan.lightpaths.map((lightpath, at) => ({ ...lightpath, locked: at < count }));
  const bound = { ...design.plan.bound, locks: lockChecksums(locking(2)) };
  expect(verifyPlan(design, { ...design.plan, bound, lightpaths: locking(3) })).toEqual([]);
  expect(verifyPlan(design, { ...design.plan, bound, lightpaths: locking(1) })).toEqual([
    expect.stringContaining('since been unlocked'),
  ]);
  const [dropped, ...lightpaths] = design.plan.lightpaths.toSorted(
    (one, other) => one.hops[0].wavelength - other.hops[0].wavelength,
  );
  const blocked = [{ demand: dropped.demand, count: 1, reason: 'Full.', cause: 'full' }];
  expect(verifyPlan(design, { ...design.plan, lightpaths, blocked })).toEqual([
    expect.stringContaining('exact bound of 15'),
  ]);
});

test('the fingerprint follows each constraint of version 2', () => {
  const design = designOf('A-B B-C', 'A-C', { modes: [{ name: 'M', gbps: 100, slots: 4, osnrDb: 12 }] });
  const changes = [
    () => {},
    ({ nodes }) => (nodes[1].regenerator = true),
    ({ links }) => (links[0].lengthKm = 5),
    ({ links }) => (links[0].lossDb = 5),
    ({ modes }) => (modes[0].osnrDb = 13),
    (draft) => (draft.line = { marginDb: 1 }),
    (draft) => (draft.grid = FLEX_GRID),
    ...Object.entries({
      gbps: 10,
      via: ['B'],
      routes: [['l1']],
      avoid: { nodes: ['B'] },
      maxKm: 9,
      diversity: 'x',
    }).map(
      ([field, value]) =>
        ({ demands }) =>
          (demands[0][field] = value),
    ),
  ];
  const fingerprints = changes.map((change) => fingerprintOf(produce(design, (draft) => void change(draft))));
  expect(new Set(fingerprints).size).toBe(changes.length);
});

describe('a blocked demand', () => {
  const blocking = (design, cause, rest?) => ({
    wavelengths: 0,
    lightpaths: [],
    blocked: design.demands.map(({ id, count }) => ({ demand: id, count, reason: 'So.', cause, ...rest })),
  });
  const protectedDesign = (links, demands?) =>
    produce(designOf(links, demands), (draft) => draft.demands.forEach((demand) => (demand.protection = 'link')));

  test('on a triangle has a disjoint pair, unless two of its links share a duct', () => {
    const design = protectedDesign('A-B B-C C-A', 'A-B*5');
    expect(verifyPlan(design, blocking(design, 'no-disjoint-pair'))).toEqual([
      expect.stringContaining('disjoint pair of routes, but it has one'),
    ]);
    const ducted = produce(design, ({ links }) => void (links[0].riskGroups = links[1].riskGroups = ['duct']));
    expect(verifyPlan(ducted, blocking(ducted, 'no-disjoint-pair'))).toEqual([]);
  });

  test('cannot blame a constraint that it lacks, or a link that is not there', () => {
    const design = protectedDesign('A-B', 'A-B');
    for (const cause of ['no-route', 'out-of-reach', 'via', 'no-mode']) {
      expect(verifyPlan(design, blocking(design, cause))).toEqual([
        expect.stringContaining(`"${cause}", which does not apply`),
      ]);
    }
    expect(verifyPlan(design, blocking(design, 'full', { links: ['gone'] }))).toEqual([
      expect.stringContaining('link "gone"'),
    ]);
    expect(uncheckedIn(design, blocking(design, 'full'))).toEqual([
      expect.stringContaining('another plan may carry more'),
    ]);
  });

  test('is said to be unchecked if there are too many routes to try', () => {
    // Thirty pairs of parallel links, then three links of which every two share a risk group.
    const doubled = Array.from({ length: 30 }, (_, at) => `${at}-${at + 1} ${at}-${at + 1}`).join(' ');
    const design = produce(protectedDesign(`${doubled} 30-Z 30-Z 30-Z`, '0-Z'), ({ links }) => {
      links.slice(-3).forEach((link, at) => (link.riskGroups = [`${at}`, `${(at + 1) % 3}`]));
    });
    const plan = blocking(design, 'no-disjoint-pair');
    expect(verifyPlan(design, plan)).toEqual([]);
    expect(uncheckedIn(design, plan)).toEqual([expect.stringContaining('too many routes')]);
  });

  test('is checked in every pair of a long line', () => {
    const design = designOf(Array.from({ length: 300 }, (_, at) => `${at}-${at + 1}`).join(' '));
    for (const demand of design.demands) demand.protection = 'node';
    const plan = blocking(design, 'no-disjoint-pair');
    expect([verifyPlan(design, plan), uncheckedIn(design, plan)]).toEqual([[], []]);
  });
});
