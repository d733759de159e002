import { describe, expect, test } from 'vitest';
import { createDesign, type Demand, type Design } from '../design.ts';
import { routeLengthsOf } from './route-lengths.ts';

// The shortest route from A to D, A B C D, leaves no second one: the shortest pair is A B D with A C D.
const KM = { AB: 100, BC: 100, CD: 100, AC: 300, BD: 300, AD: 1000 };

function measure(demand: Partial<Demand>, working: string, backup?: string, more: Partial<Design> = {}) {
  const design: Design = {
    ...createDesign(),
    nodes: [...'ABCD'].map((id) => ({ id, name: id, x: 0, y: 0 })),
    links: Object.entries(KM).map(([id, lengthKm]) => ({ id, from: id[0], to: id[1], fibres: 1, lengthKm })),
    demands: [{ id: 'd', from: 'A', to: 'D', count: 1, ...demand }],
    ...more,
  };
  const hops = (route: string) => route.split(' ').map((link) => ({ link, fibre: 1, wavelength: 1 }));
  return routeLengthsOf(design, {
    lightpaths: [{ demand: 'd', hops: hops(working), backup: backup ? hops(backup) : undefined }],
  });
}

describe('the lengths of routes', () => {
  test('a detour is measured against the shortest route', () => {
    const lengths = measure({}, 'AD');
    expect(lengths).toMatchObject({ totalKm: 1000, leastKm: 300, shortest: false, lightpaths: [{ detourKm: 700 }] });
    expect(lengths.lightpaths[0].latencyMs).toBeCloseTo(4.897, 3);
  });

  test('only routes that the demand allows count', () => {
    expect(measure({ avoid: { links: ['BC'] } }, 'AB BD')).toMatchObject({ leastKm: 400, shortest: true });
    expect(measure({ via: ['C', 'B'] }, 'AC BC BD')).toMatchObject({ leastKm: 700, shortest: true });
    expect(measure({ routes: [['AD']] }, 'AD')).toMatchObject({ leastKm: 1000, shortest: true });
    expect(measure({}, 'AD', undefined, { routing: { extraHops: 0 } }).shortest).toBe(true);
  });

  test('a protected lightpath is measured against the shortest disjoint pair', () => {
    expect(measure({ protection: 'link' }, 'AB BD', 'AC CD')).toMatchObject({ totalKm: 800, shortest: true });
    expect(measure({ protection: 'link' }, 'AB BC CD', 'AD').lightpaths[0].detourKm).toBe(500);
  });

  test('a wide lightpath counts its km once', () => {
    const grid = { kind: 'flex', firstMHz: 191_300_000, count: 384, guard: 0 } as const;
    expect(measure({ width: 6 }, 'AD', undefined, { grid }).leastKm).toBe(300);
  });

  test('nothing is called shortest while a link has no length', () => {
    const links = [
      { id: 'AD', from: 'A', to: 'D', fibres: 1, lengthKm: 5 },
      { id: 'AB', from: 'A', to: 'B', fibres: 1 },
    ];
    expect(measure({}, 'AD', undefined, { links })).toMatchObject({ totalKm: 5, leastKm: undefined, shortest: false });
  });
});
