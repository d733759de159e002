import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crossCheck } from '../testing/data.ts';
import { arbitraryDesign, environment } from '../testing/designs.ts';
import { verifyPlan } from '../model/verify/verify.ts';
import { runToEnd } from './run.ts';

test('a run on any design ends with a valid plan', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryDesign(), async (design) => {
      const { plan } = await runToEnd(design, { iterations: 2000 }, environment);
      expect(verifyPlan(design, plan)).toEqual([]);
      crossCheck({ ...design, plan });
    }),
  );
});
