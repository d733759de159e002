import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { explainBound } from '../presentation/explain-bound.ts';
import { verifyPlan } from './verify.ts';

const hops = (wavelength, ...links) => links.map((link) => ({ link, fibre: 1, wavelength }));

/** A square with one diagonal, a plain demand twice over and a protected one. */
const valid = {
  ...designOf('A-B B-C C-D D-A B-D', 'A-C*2 B-D'),
  plan: {
    wavelengths: 2,
    lightpaths: [
      { demand: 'd1', hops: hops(1, 'l1', 'l2') },
      { demand: 'd1', hops: hops(1, 'l4', 'l3') },
      { demand: 'd2', hops: hops(1, 'l5'), backup: hops(2, 'l2', 'l3') },
    ],
    blocked: [],
    bound: { value: 2, kind: 'prices', prices: { l1: 1, l2: 1, l3: 1, l4: 1, l5: 1 } },
  },
};
valid.demands[1].protection = 'node';

function faultsAfter(change) {
  const design = produce(valid, (draft) => void change(draft, draft.plan.lightpaths));
  return verifyPlan(design, design.plan).join('\n');
}

test('a valid plan has no faults', () => {
  expect(verifyPlan(valid, valid.plan)).toEqual([]);
});

test.each([
  ['clashes with another on link A – B, fibre 1, wavelength 1', (_, [first, second]) => (second.hops = first.hops)],
  ['link A – B has no fibre 2', (_, [first]) => (first.hops[0].fibre = 2)],
  ['changes wavelength at B, which has no converter', (_, [first]) => (first.hops[0].wavelength = 2)],
  ['link B – C does not leave A', (_, [first]) => first.hops.shift()],
  ['ends at B, not at C', (_, [first]) => first.hops.pop()],
  ['passes A twice', (_, [first]) => (first.hops = hops(2, 'l1', 'l5', 'l4', 'l1', 'l2'))],
  ['link "gone" is not in the design', (_, [first]) => (first.hops[0].link = 'gone')],
  ['demand "gone", which is not in the design', (_, [first]) => (first.demand = 'gone')],
  ['wavelength 2 is outside 1 to 1', (design) => (design.channels = 1)],
  ['wavelength 1 is reserved on link A – B', (design) => (design.links[0].reserved = [1])],
  ['exceed the reach of 50 km', (design) => ((design.routing = { maxKm: 50 }), (design.links[0].lengthKm = 51))],
  [
    '3 hops where the extra-hops limit allows 2',
    (design, [first]) => ((design.routing = { extraHops: 0 }), (first.hops = hops(3, 'l1', 'l5', 'l3'))),
  ],
  ['is protected, but it has no backup', (_, lightpaths) => delete lightpaths[2].backup],
  ['backup shares link B – D', (_, lightpaths) => (lightpaths[2].backup = hops(2, 'l5'))],
  ['backup shares risk group "duct"', ({ links }) => (links[4].riskGroups = links[1].riskGroups = ['duct'])],
  ['asks for 3, but 2 are carried or blocked', (design) => design.demands[0].count++],
  ['claims 3 wavelengths, but the highest it uses is 2', ({ plan }) => plan.wavelengths++],
  ['prove 1 wavelengths, not 2', ({ plan }) => (plan.bound.prices = { l1: 1, l4: 1 })],
  ['must be a whole number', ({ plan }) => (plan.bound.prices.l1 = 0.5)],
  ["above the plan's own 2", ({ plan }) => (plan.bound = { value: 3, kind: 'exact' })],
])('it says: %s', (fault, change) => {
  expect(faultsAfter(change)).toContain(fault);
});

test('opposite directions of a link clash in duplex but not in simplex', () => {
  const plan = {
    wavelengths: 1,
    lightpaths: ['d1', 'd2'].map((demand) => ({ demand, hops: hops(1, 'l1') })),
    blocked: [],
  };
  expect(verifyPlan(designOf('A-B', 'A-B B-A'), plan)).toHaveLength(1);
  expect(verifyPlan(designOf('A-B', 'A-B B-A', { traffic: 'simplex' }), plan)).toEqual([]);
});

describe('a bound is explained', () => {
  const explain = (bound, design = valid) =>
    explainBound(design, { ...design.plan, bound: { value: 2, kind: 'prices', ...bound } });

  test.each([
    ['hops', valid.plan.bound, 'Even on their shortest routes the lightpaths make 7 hops over 5 fibres: at least 2.'],
    ['cut', { prices: { l2: 1, l4: 1, l5: 1 } }, '4 working and backup routes must cross these 3 fibres: at least 2.'],
    [
      'prices',
      { prices: { l1: 2, l2: 2, l3: 2, l4: 2, l5: 1 } },
      'need 6.5 even on their cheapest routes, and one wavelength offers 4.5',
    ],
    ['exact', { kind: 'exact' }, 'An exact search has ruled out every plan with 1 wavelength.'],
  ])('as %s', (kind, bound, sentence) => {
    expect(explain(bound)).toMatchObject({ kind, sentence: expect.stringContaining(sentence) });
  });
});
