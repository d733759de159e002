import { expect, test } from 'vitest';
import { verifyPlan } from '../../model/verify/verify.ts';
import { runToEnd } from '../../solver/run.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { CompareApi } from './compare-api.ts';
import { unpackPlan } from '../../model/plan/packed-plan.ts';

const design = designOf('A-B B-C C-D D-A', 'A-C*8');
const { plan } = await runToEnd(design, { method: 'greedy' }, environment);

async function measure(opened, method, parameters?) {
  const api = new CompareApi(environment);
  await api.open(opened);
  return api.solve({ label: method, method, parameters }, 1, 60);
}

test("a compared method gains nothing from the design's plan, unless it is told to keep its routes", async () => {
  const mirrored = { ...plan, lightpaths: plan.lightpaths.toReversed() };
  const [afresh, planned] = [await measure(design, 'auto'), await measure({ ...design, plan: mirrored }, 'auto')];
  expect(planned.packed).toEqual(afresh.packed);

  const { plan: oneWay } = await runToEnd(
    design,
    { method: 'greedy', parameters: { routing: 'shortest' } },
    environment,
  );
  expect((await measure({ ...design, plan: oneWay }, 'dsatur', { routing: 'current' })).score.wavelengths).toBe(8);
});

test('a packed plan unpacks to a valid one that keeps the locks', async () => {
  const locked = {
    ...design,
    plan: { ...plan, lightpaths: plan.lightpaths.with(7, { ...plan.lightpaths[7], locked: true }) },
  };
  const { packed } = await measure(locked, 'tabu');
  const unpacked = unpackPlan(locked, packed);
  const { lightpaths } = unpacked;
  expect(verifyPlan(locked, unpacked)).toEqual([]);
  expect(lightpaths).toContainEqual(locked.plan.lightpaths[7]);
});
