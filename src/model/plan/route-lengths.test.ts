import { describe, expect, test } from 'vitest';
import { createDesign, type Demand, type Design, type Link } from '../design.ts';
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

test('the least possible is never above what brute force finds, and equals it without mixed constraints', () => {
  const routesFrom = (links: Link[], nodes: string[], route: Link[] = []): { nodes: string[]; route: Link[] }[] =>
    nodes.at(-1) === 'F'
      ? [{ nodes, route }]
      : links.flatMap((link) => {
          const next = link.from === nodes.at(-1) ? link.to : link.to === nodes.at(-1) ? link.from : undefined;
          return next && !nodes.includes(next) ? routesFrom(links, [...nodes, next], [...route, link]) : [];
        });
  const kmOf = (route: Link[]) => route.reduce((sum, link) => sum + link.lengthKm!, 0);
  const hopsOf = (route: Link[]) => route.map(({ id }) => ({ link: id, fibre: 1, wavelength: 1 }));
  const pairs = [...'ABCDEF'].flatMap((from, at) => [...'ABCDEF'.slice(at + 1)].map((to) => ({ from, to })));
  let state = 1;
  const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;
  let compared = 0;
  for (let trial = 0; trial < 400; trial++) {
    const links: Link[] = pairs
      .filter(() => below(3) > 0)
      .map((ends) => ({ ...ends, id: ends.from + ends.to, fibres: 1, lengthKm: 1 + below(100) }));
    const demand: Demand = {
      id: 'd',
      from: 'A',
      to: 'F',
      count: 1,
      protection: ([undefined, 'link', 'node'] as const)[below(3)],
      via: below(3) === 0 ? ['C'] : undefined,
      avoid: below(3) === 0 ? { nodes: ['D'] } : undefined,
      maxKm: below(3) === 0 ? 150 : undefined,
    };
    const allowed = routesFrom(links, ['A']).filter(
      ({ nodes, route }) => !(demand.avoid && nodes.includes('D')) && kmOf(route) <= (demand.maxKm ?? Infinity),
    );
    const choices = allowed
      .filter(({ nodes }) => !demand.via || nodes.includes('C'))
      .flatMap((working) => {
        if (!demand.protection) return [[working.route]];
        const sharesNode = (nodes: string[]) =>
          demand.protection === 'node' && nodes.slice(1, -1).some((node) => working.nodes.includes(node));
        return allowed
          .filter(({ nodes, route }) => !sharesNode(nodes) && !route.some((link) => working.route.includes(link)))
          .map(({ route }) => [working.route, route]);
      });
    const [best] = choices.sort((one, other) => kmOf(one.flat()) - kmOf(other.flat()));
    if (!best) continue;
    const design = {
      ...createDesign(),
      nodes: [...'ABCDEF'].map((id) => ({ id, name: id, x: 0, y: 0 })),
      links,
      demands: [demand],
    };
    const lengths = routeLengthsOf(design, {
      lightpaths: [{ demand: 'd', hops: hopsOf(best[0]), backup: best[1] && hopsOf(best[1]) }],
    });
    expect(lengths.leastKm).toBeLessThanOrEqual(kmOf(best.flat()));
    if (!demand.via && !(demand.protection && demand.maxKm)) expect(lengths.shortest).toBe(true);
    compared++;
  }
  expect(compared).toBeGreaterThan(250);
});
