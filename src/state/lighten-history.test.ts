import { expect, test } from 'vitest';
import { designOf } from '../testing/designs.ts';
import { lightenHistory } from './lighten-history.ts';

const on = (wavelength) => ({ demand: 'd1', hops: [{ link: 'l1', fibre: 1, wavelength }] });
const locked = { ...on(1), locked: true };
const solved = () => designOf('A-B', 'A-B*2', { plan: { wavelengths: 2, lightpaths: [locked, on(2)], blocked: [] } });

test('steps too far off give up their plans but not their locks, and a shared plan counts once', () => {
  const shared = solved();
  const steps = [solved(), solved(), shared, { ...shared, name: 'Renamed' }].map((design) => ({ design }));
  const [farthest, ...rest] = lightenHistory(steps, 4);
  expect(rest).toEqual(steps.slice(1));
  expect(farthest.design).toEqual(designOf('A-B', 'A-B*2', { outdated: { lightpaths: [locked] } }));
});

test('the nearest step keeps its plan, however large', () => {
  const steps = [{ design: solved() }];
  expect(lightenHistory(steps, 0)).toEqual(steps);
});
