import { expect, test } from 'vitest';
import { runToEnd } from '../../solver/run.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { verifyPlan } from './verify.ts';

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
