import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packAssignment } from '../../model/plan/assignment.ts';
import { arbitraryConstrainedDesign } from '../../testing/constraints.ts';
import { designOf, environment } from '../../testing/designs.ts';
import { buildPlan } from '../build-plan.ts';
import { Incumbent } from '../incumbent.ts';
import { finish } from '../pace.ts';
import { compileProblem } from '../problem.ts';
import { Run } from '../run.ts';
import { Packing } from './packing.ts';

function spill(design, overloaded) {
  const problem = compileProblem(design);
  const packing = new Packing(problem);
  finish(packing.spill(overloaded));
  const best = new Incumbent(problem);
  best.offer(packing.assignment());
  // This throws unless the verifier passes the plan.
  return buildPlan(problem, best, { method: 'auto' });
}

test('a spill moves only the lightpaths that overload a cell, to the lowest wavelength with room', () => {
  const routes = [1, 1, 2, 2].map((wavelength) => ({ demand: 0, arcs: [0], wavelength }));
  const { lightpaths } = spill(designOf('A-B', 'A-B*4'), packAssignment(routes));
  expect(lightpaths.map(({ hops }) => hops[0].wavelength)).toEqual([2, 3, 1, 4]);
});

test('routes that all crowd onto one wavelength spill to a valid plan, under any constraints', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryConstrainedDesign(), async (design) => {
      const run = new Run(design, { iterations: 200 }, environment);
      await run.drive();
      const crowded = { ...run.bestAssignment, wavelength: run.bestAssignment.wavelength.map(() => 0) };
      const { lightpaths } = spill(design, crowded);
      if (design.channels === undefined) expect(lightpaths).toHaveLength(run.result().plan.lightpaths.length);
    }),
  );
});
