import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countFibres } from '../../model/design.ts';
import { finland } from '../../model/examples/finland.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { everyRouting, fits } from '../../testing/brute-force.ts';
import { arbitraryConstrainedDesign } from '../../testing/constraints.ts';
import { crossCheck } from '../../testing/data.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { solved } from '../../testing/solved.ts';
import { solveWithHighs } from '../../worker/highs/highs-api.ts';
import { HighsError } from '../exact/program.ts';
import { rankLinks, traceCurve } from './fibre-studies.ts';
import { planFibres } from './plan-fibres.ts';
import { withAdded } from './trial.ts';

const host = (rest = {}) => ({ ...environment, breathe: async () => {}, solveProgram: solveWithHighs, ...rest });

async function fit(design, channels, measure = 'count', rest = {}) {
  const proposal = await planFibres(design, { channels, measure, seconds: 60 }, host(rest));
  expect(verifyPlan(proposal.design, proposal.design.plan)).toEqual([]);
  return proposal;
}

const withLinks = (design, ...fields) => ({
  ...design,
  links: design.links.map((link, at) => ({ ...link, ...fields[at] })),
});

test('even without HiGHS, Finland fits in 40 channels with 54 fibres', async () => {
  const enough = new AbortController();
  const { design, lowerBound } = await planFibres(
    finland(),
    { channels: 40, measure: 'count', seconds: 100 },
    host({ solveProgram: undefined, signal: enough.signal }),
    ({ cost }) => cost <= 3 && enough.abort(),
  );
  crossCheck(design);
  expect(countFibres(design)).toBeLessThanOrEqual(54);
  expect(lowerBound).toBeLessThanOrEqual(2);
}, 120_000);

test('each measure of cost picks its own fibres', async () => {
  const triangle = withLinks(
    designOf('A-C A-B*0 B-C*0', 'A-C*2'),
    { lengthKm: 100, fibreCost: 1 },
    { lengthKm: 30, fibreCost: 0 },
    { lengthKm: 40.5, fibreCost: 5 },
  );
  expect(await fit(triangle, 1)).toMatchObject({ added: [1, 0, 0], optimal: true });
  expect(await fit(triangle, 1, 'km')).toMatchObject({ added: [0, 1, 1], cost: 70.5, optimal: true });
  expect(await fit(triangle, 1, 'cost')).toMatchObject({ added: [1, 0, 0], cost: 1, optimal: true });
  await expect(fit(designOf('A-B'), 1, 'km')).rejects.toThrow('1 link has none (A – B)');
});

test('lightpaths that no fibres help stay blocked, say why, and the rest are carried', async () => {
  const design = withLinks(designOf('A-B B-C', 'A-C A-B*2 A-Z'), { reserved: [1] }, { reserved: [2] });
  const { added, design: planned } = await fit(design, 2);
  expect(added).toEqual([1, 0]);
  expect(planned.plan.blocked.map(({ reason }) => reason.split(':')[0])).toEqual([
    'No route',
    'More fibres do not help',
  ]);
});

test('a duct stays dark if it would put a locked lightpath past its extra hops', async () => {
  const hops = ['l1', 'l2'].map((link) => ({ link, fibre: 1, wavelength: 2 }));
  const outdated = { lightpaths: [{ demand: 'd1', hops, locked: true }] };
  const design = designOf('A-B B-C A-C*0', 'A-C*3', { routing: { extraHops: 0 }, outdated });
  expect(await fit(design, 2)).toMatchObject({ added: [1, 1, 0], optimal: true });
  await expect(fit(design, 1)).rejects.toThrow('a locked lightpath uses wavelength 2');
});

test('one prohibitive cost does not blur the others', async () => {
  for (const dearest of [9, 9_999_999, 1e15]) {
    const costs = [9, 9, 1, 1, 1, dearest].map((fibreCost) => ({ fibreCost }));
    const ring = withLinks(designOf('A-B B-C C-D D-E E-A A-F', 'A-C*5'), ...costs);
    expect(await fit(ring, 2, 'cost')).toMatchObject({ cost: 3, lowerBound: 3, optimal: true });
  }
});

test('lengths with many digits are proven optimal too', async () => {
  const lengths = [100 * Math.PI, 100 * Math.SQRT2, 100 / 3].map((lengthKm) => ({ lengthKm }));
  const triangle = withLinks(designOf('A-C A-B*0 B-C*0', 'A-C*2'), ...lengths);
  expect(await fit(triangle, 1, 'km')).toMatchObject({ added: [0, 1, 1], optimal: true });
});

test('a duct stays dark if it is a short cut that is out of reach, while another is lit', async () => {
  const design = designOf('P-Q Q-R P-R*0 R-S*0', 'P-R R-S', { routing: { extraHops: 0, maxKm: 80 } });
  const proposal = await fit(withLinks(design, ...[20, 20, 300, 20].map((lengthKm) => ({ lengthKm }))), 3);
  expect(proposal).toMatchObject({ added: [0, 0, 0, 1], optimal: true, design: { plan: { blocked: [] } } });
});

test('the search outlives a failure of HiGHS, but not an error of our own', async () => {
  const ring = designOf('A-B B-C C-D D-E E-A', 'A-C B-D C-E D-A E-B', { routing: { extraHops: 0 } });
  const failing = (error) => ({ solveProgram: () => Promise.reject(error) });
  expect(await fit(ring, 2, 'count', failing(new HighsError('Out of memory')))).toMatchObject({ cost: 1 });
  await expect(fit(ring, 2, 'count', failing(new TypeError('Our own')))).rejects.toThrow('Our own');
});

test('a search that is ended at once still gives a valid proposal', async () => {
  expect((await fit(finland(), 16, 'count', { signal: AbortSignal.abort() })).design.plan.blocked).toEqual([]);
});

test('under any mix of constraints, locks stay and no fibres below the bound carry everything', async () => {
  const designs = arbitraryConstrainedDesign({ nodes: 4, demands: 4, fibres: 1, count: 2 });
  const property = fc.asyncProperty(designs, fc.integer({ min: 1, max: 2 }), async (given, channels) => {
    const { design, lowerBound } = await fit(given, channels);
    crossCheck(design);
    if (design.plan.lightpaths.length > 0) {
      const locked = { ...design.plan.lightpaths[0], locked: true };
      const again = await fit({ ...design, plan: undefined, outdated: { lightpaths: [locked] } }, channels);
      expect(again.design.plan.lightpaths).toContainEqual(locked);
    }
    if (design.plan.blocked.length > 0 || lowerBound < 1) return;
    let cheaper = [given.links.map(() => 0)];
    for (let count = 1; count < Math.min(lowerBound, 3); count++) {
      cheaper = cheaper.flatMap((added) => added.map((fibres, link) => added.with(link, fibres + 1)));
    }
    for (const poorer of cheaper.map((added) => withAdded(given, added))) {
      const routable = poorer.demands.every((demand) => everyRouting(poorer, demand).length > 0);
      expect(routable && fits(poorer, channels)).toBe(false);
    }
  });
  await fc.assert(property, { numRuns: 60, seed: 7 });
}, 60_000);

test('one more fibre is ranked by solves, and links that prices rule out are not solved', async () => {
  const { links } = await rankLinks(await solved(designOf('A-B B-C', 'A-B*4 B-C')), host());
  expect(links).toMatchObject([
    { link: 'l1', status: 'solved', wavelengthsSaved: 2 },
    { link: 'l2', status: 'ruled out' },
  ]);
});

test('the curve gives more fibres for fewer channels', async () => {
  const points = await traceCurve(designOf('A-B', 'A-B*4'), 'count', host());
  expect(points.map(({ design }) => [design.channels, countFibres(design)])).toEqual([
    [1, 4],
    [2, 2],
    [3, 2],
    [4, 1],
  ]);
});
