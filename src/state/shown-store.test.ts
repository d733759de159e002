import { expect, test } from 'vitest';
import { designOf } from '../testing/designs.ts';
import { currentDesign, editDesign, openDesign } from './design-store.ts';
import { useShown } from './shown-store.ts';

test('the lightpaths on show follow a circuit’s new name and rate while the plan stands', () => {
  const design = designOf('A-B', 'A-B');
  const hops = [{ link: design.links[0].id, wavelength: 1, fibre: 1 }];
  openDesign({
    ...design,
    plan: { wavelengths: 1, lightpaths: [{ demand: design.demands[0].id, hops }], blocked: [] },
  });
  editDesign((draft) => void (draft.demands[0].name = 'Bank'));
  expect(useShown.getState().usage.lightpaths[0].name).toBe('Bank');
  editDesign((draft) => void (draft.demands[0].gbps = 400));
  expect(useShown.getState().usage.lightpaths[0].demand.gbps).toBe(400);
  expect(currentDesign().plan).toBeDefined();
});
