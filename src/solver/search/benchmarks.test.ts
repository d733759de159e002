import { describe, expect, test } from 'vitest';
import { findInstances, loadInstance } from '../../bench/rwa/instances.ts';
import { crossCheck, hasData } from '../../testing/data.ts';
import { environment } from '../../testing/designs.ts';
import { runToEnd } from '../run.ts';

describe.skipIf(!hasData)('the public min-RWA instances', () => {
  test('all 13 of set W, and one each of Y and Z, are solved to their published lower bound and proven', async () => {
    const instances = findInstances(['W', 'Y.3.20.1', 'Z.8x13.20']);
    expect(instances).toHaveLength(15);
    for (const instance of instances) {
      const design = await loadInstance(instance);
      const { plan } = await runToEnd(design, { iterations: 5_000_000 }, environment);
      crossCheck({ ...design, plan });
      expect([instance.name, plan.wavelengths, plan.bound.value]).toEqual([
        instance.name,
        instance.lowerBound,
        instance.lowerBound,
      ]);
    }
  });
});
