import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findContradictions } from '../../model/diagnosis/contradictions.ts';
import { withLocks } from '../../model/edits/locking.ts';
import { failedLinks, singleFailures } from '../../model/plan/failures.ts';
import { LightpathChecker } from '../../model/verify/lightpaths.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { arbitraryConstrainedDesign } from '../../testing/constraints.ts';
import { designOf } from '../../testing/designs.ts';
import { solved } from '../../testing/solved.ts';
import { FailureStudy } from './failures.ts';
import { moveLightpath, routeChoices } from './reroute.ts';

const forSolvedDesigns = (check) =>
  fc.assert(
    fc.asyncProperty(arbitraryConstrainedDesign({ nodes: 6, demands: 6 }), async (design) =>
      check(await solved(design)),
    ),
    { numRuns: 80, seed: 3 },
  );

/** Whether the routes that are lit after a failure, each as a lightpath of its own, pass the verifier together. */
function faultsAfter(design, failure, casualties) {
  const cut = failedLinks(design, failure);
  const after = new Map(casualties.map(({ owner, route }) => [owner.lightpath, route]));
  const links = design.links.map((link) => (cut.includes(link) ? { ...link, fibres: 0 } : link));
  const demands = design.demands.map((demand) => ({ ...demand, protection: undefined }));
  const checker = new LightpathChecker({ ...design, links, demands, routing: { maxKm: design.routing?.maxKm } });
  const taken = new Map();
  return design.plan.lightpaths.flatMap((lightpath) => {
    let at = demands.find(({ id }) => id === lightpath.demand).from;
    const hops = (after.has(lightpath) ? after.get(lightpath) : lightpath.hops)?.map(({ link, wavelength }) => {
      const cell = [link, wavelength, design.traffic === 'simplex' && at].join();
      const { from, to } = links.find(({ id }) => id === link);
      at = from === at ? to : from;
      return { link, wavelength, fibre: taken.set(cell, (taken.get(cell) ?? 0) + 1).get(cell) };
    });
    return (hops && checker.admit({ demand: lightpath.demand, hops })) ?? [];
  });
}

test('no failure that it guards against drops a protected lightpath, and restored routes verify', async () => {
  const seen = new Set();
  await forSolvedDesigns((design) => {
    const study = new FailureStudy(design, design.plan);
    for (const failure of singleFailures(design)) {
      const casualties = study.casualties(failure);
      expect(faultsAfter(design, failure, casualties)).toEqual([]);
      for (const { owner, outcome } of casualties) {
        seen.add(outcome);
        const { protection } = owner.demand;
        const guarded = failure.kind === 'node' ? protection === 'node' : protection;
        if (guarded) expect(['switched', 'exposed', 'ended']).toContain(outcome);
      }
    }
  });
  expect(seen.size).toBe(5);
}, 30_000);

test('the ranking puts the failure that loses most first', async () => {
  const design = await solved(designOf('A-B B-C C-A C-D', 'A-B C-D*2', { routing: { extraHops: 0 } }));
  expect(new FailureStudy(design, design.plan).rank().slice(0, 2)).toMatchObject([
    { name: 'C – D', lost: 2 },
    { name: 'A – B', lost: 0, restorable: 1 },
  ]);
});

test('restoration converts where no single wavelength gets through', async () => {
  const design = designOf('A-C A-B B-C', 'A-C', { channels: 2 });
  design.nodes.find(({ id }) => id === 'B').converter = true;
  [design.links[1].reserved, design.links[2].reserved] = [[1], [2]];
  const [{ route }] = new FailureStudy(design, (await solved(design)).plan).casualties({ kind: 'link', id: 'l1' });
  expect(route.map((hop) => hop.wavelength)).toEqual([2, 1]);
});

test(
  'every route and wavelength offered for a change by hand is valid, and locks the lightpath',
  () =>
    forSolvedDesigns((design) => {
      for (const lightpath of design.plan.lightpaths.slice(0, 2)) {
        for (const part of lightpath.backup ? ['hops', 'backup'] : ['hops']) {
          for (const choice of routeChoices(design, design.plan, lightpath, part)) {
            const wavelengths = choice.segments.map((stretch) => stretch.wavelengths.at(-1));
            const moved = moveLightpath(design, lightpath, part, choice, wavelengths);
            expect(verifyPlan(moved, moved.plan)).toEqual([]);
            expect(moved.plan.lightpaths.filter(({ locked }) => locked)).toHaveLength(1);
          }
        }
      }
    }),
  30_000,
);

test('unlocking keeps the plan, but not a bound that relied on the lock', async () => {
  const design = await solved(designOf('A-B', 'A-B', { channels: 5 }));
  const [lightpath] = design.plan.lightpaths;
  const moved = moveLightpath(design, lightpath, 'hops', routeChoices(design, design.plan, lightpath, 'hops')[0], [4]);
  expect(moved.plan.bound.value).toBe(5);
  const { plan } = withLocks(moved, moved.plan.lightpaths, false);
  expect([plan.wavelengths, plan.bound.value]).toEqual([5, 1]);
});

test('constraints that contradict each other are named', () => {
  const outdated = { lightpaths: [{ demand: 'd1', hops: [{ link: 'l1', fibre: 1, wavelength: 3 }], locked: true }] };
  const design = designOf('A-B', 'A-B', { channels: 2, routing: { maxKm: 80 }, outdated });
  design.links[0].reserved = [1, 2];
  expect(findContradictions(design)).toEqual([
    expect.stringMatching(/reach is 80 km.* link A – B/),
    expect.stringMatching(/2 channels.* reserved on link A – B/),
    expect.stringMatching(/2 channels.* wavelength 3/),
  ]);
  expect(findContradictions(designOf('A-B', 'A-B', { channels: 500 }))).toEqual([expect.stringMatching(/500.* grid/)]);
  expect(findContradictions(designOf('A-B'))).toEqual([]);
});
