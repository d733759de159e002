import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finland } from '../../model/examples/finland.ts';
import { isOptimal } from '../../model/plan/plan.ts';
import { fits } from '../../testing/brute-force.ts';
import { crossCheck } from '../../testing/data.ts';
import { arbitraryDesign, designOf } from '../../testing/designs.ts';
import { solveWithHighs } from '../../worker/highs/highs-api.ts';
import { buildPlan } from '../build-plan.ts';
import { Incumbent } from '../incumbent.ts';
import { compileProblem } from '../problem.ts';
import { runToEnd } from '../run.ts';
import { closeGap, narrowGap } from './close-gap.ts';
import { HighsError } from './program.ts';
import { listRoutes } from './route-list.ts';
import { routingModel } from './routing-model.ts';
import { wavelengthModel } from './wavelength-model.ts';

const environment = { now: () => performance.now(), solveProgram: solveWithHighs };

const solve = (design, warmup = 0) =>
  runToEnd(design, { method: 'mip', parameters: { warmup }, iterations: 1e6 }, environment);

/** A search that stands at a plan of this many wavelengths, with no bound yet. */
function contextAt(design, wavelengths, solveProgram = solveWithHighs) {
  const problem = compileProblem(design);
  const best = Object.assign(new Incumbent(problem), { wavelengths, blocked: 0 });
  const { signal } = new AbortController();
  return { problem, best, signal, environment: { solveProgram }, secondsLeft: () => Infinity };
}

const constrainedDesign = fc
  .tuple(
    arbitraryDesign({ nodes: 5, demands: 3, fibres: 2, count: 2 }),
    fc.subarray([0, 1, 2]),
    fc.subarray([1, 2, 3], { maxLength: 1 }),
    fc.constantFrom(undefined, 4),
  )
  .map(([design, converters, reserved, maxKm]) => ({
    ...design,
    nodes: design.nodes.map((node, index) => ({ ...node, converter: converters.includes(index) })),
    links: design.links.map((link, index) => ({ ...link, lengthKm: 1 + (index % 3), ...(index || { reserved }) })),
    routing: { ...design.routing, maxKm },
  }));

test('mip finds and proves the count that brute force finds', async () => {
  await fc.assert(
    fc.asyncProperty(constrainedDesign, async (design) => {
      const { plan } = await solve(design);
      crossCheck({ ...design, plan });
      expect(isOptimal(plan)).toBe(true);
      if (plan.wavelengths > 0) expect(fits(design, plan.wavelengths - 1)).toBe(false);
    }),
    { numRuns: 60 },
  );
});

test('the model has a solution exactly when brute force has, and it reads back as a valid plan', async () => {
  await fc.assert(
    fc.asyncProperty(constrainedDesign, fc.integer({ min: 1, max: 3 }), async (design, wavelengths) => {
      const { problem, best } = contextAt(design, Infinity);
      fc.pre(problem.requests.length > 0);
      const { program, read } = wavelengthModel(problem, listRoutes(problem, 1000), wavelengths);
      const { values } = await solveWithHighs(program, {});
      expect(values !== undefined).toBe(fits(design, wavelengths));
      if (!values) return;
      best.offer(read(values));
      expect(buildPlan(problem, best, { method: 'mip' }).wavelengths).toBeLessThanOrEqual(wavelengths);
    }),
    { numRuns: 200 },
  );
});

test('locking part of an optimal plan leaves the model just enough room', async () => {
  await fc.assert(
    fc.asyncProperty(constrainedDesign, fc.infiniteStream(fc.boolean()), async (design, locks) => {
      const { wavelengths, lightpaths } = (await solve(design)).plan;
      const outdated = { lightpaths: lightpaths.map((lightpath) => ({ ...lightpath, locked: locks.next().value })) };
      const problem = compileProblem({ ...design, outdated });
      fc.pre(problem.requests.length > 0);
      const statusAt = async (count) =>
        (await solveWithHighs(wavelengthModel(problem, listRoutes(problem, 1000), count).program, {})).status;
      expect(await statusAt(wavelengths)).toBe('optimal');
      if (wavelengths > problem.lockedWavelengths) expect(await statusAt(wavelengths - 1)).toBe('infeasible');
    }),
    { numRuns: 40 },
  );
});

test("the paper's square is proven to need 3, where prices prove only 2", async () => {
  const { plan, notes } = await solve(designOf('A-B B-C C-D D-A'));
  expect(plan).toMatchObject({ wavelengths: 3, bound: { value: 3, kind: 'exact' } });
  expect(notes).toContain('The exact search finished: no plan has fewer wavelengths.');
});

test('claws prove that Finland needs 63 on shortest routes, and no more', async () => {
  const problem = compileProblem({ ...finland(), routing: { extraHops: 0 } });
  const list = listRoutes(problem, 1000);
  const statusAt = async (count) =>
    (await solveWithHighs(routingModel(problem, list, count).builder.build(), {})).status;
  expect([await statusAt(62), await statusAt(63)]).toEqual(['infeasible', 'optimal']);
});

test('a model that lacks some allowed route proves nothing', async () => {
  const context = contextAt(designOf('A-B B-C C-A', 'A-B*2'), 2);
  await narrowGap(context, listRoutes(context.problem, 10, 0), { columns: 100, nodes: 100 });
  expect(context.best).toMatchObject({ wavelengths: 2, proof: { value: 0 } });
  await closeGap(context);
  expect(context.best).toMatchObject({ wavelengths: 1, settled: true });
});

test('closing the gap is not tried with too many routes, and outlives a failure of HiGHS', async () => {
  expect(closeGap(contextAt(finland(), 47))).toBeUndefined();
  const failing = () => Promise.reject(new HighsError('Out of memory'));
  await expect(closeGap(contextAt(designOf('A-B B-C'), 3, failing))).resolves.toBeUndefined();
});

test('an error of our own while closing the gap is thrown and noted', async () => {
  const notes = [];
  const context = contextAt(designOf('A-B B-C'), 3, () => Promise.reject(new TypeError('Our own')));
  await expect(closeGap({ ...context, note: (note) => notes.push(note) })).rejects.toThrow('Our own');
  expect(notes).toEqual([expect.stringContaining('Our own')]);
});

test('mip refuses protection and a channel limit by name', async () => {
  const ring = designOf('A-B B-C C-A');
  const demands = ring.demands.map((demand) => ({ ...demand, protection: 'link' }));
  await expect(solve({ ...ring, demands })).rejects.toThrow('cannot protect demands');
  await expect(solve({ ...ring, channels: 4 })).rejects.toThrow('channel limit');
});
