import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { countLightpaths } from '../../model/design.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { runToEnd } from '../../solver/run.ts';
import { dataPath, hasData } from '../../testing/data.ts';
import { environment } from '../../testing/designs.ts';
import { fileOf } from '../../testing/files.ts';
import { readFiles } from '../read.ts';
import { writeDesign } from '../write.ts';

const RING = 'Link,from,to,km,Loss dB\nnorth,P,Q,40,9.5\neast,Q,Le Mans,50,\nsouth,Le Mans,St-Lo,60,\nwest,St-Lo,P,70,';
const open = (traffic, options?) => readFiles([fileOf(RING, 'ring'), fileOf(traffic, 'list')], options);
const demandsIn = async (traffic, options?) => (await open(traffic, options)).design.demands;
const solve = async (design) => {
  const { plan } = await runToEnd(design, { seconds: 0.05 }, environment);
  expect([verifyPlan(design, plan), plan.blocked]).toEqual([[], []]);
  return plan;
};

test('a named circuit keeps its name and rate, and a volume is spread over lightpaths', async () => {
  const rows = '\nred,P,Q,400\nblue,Q,P,10';
  expect(await demandsIn(`Circuit,from,to,Gb/s${rows}`)).toMatchObject([
    { name: 'red', count: 1, gbps: 400 },
    { name: 'blue', from: 'Q', count: 1, gbps: 10 },
  ]);
  expect((await demandsIn(`Circuit,from,to,Traffic Gb/s${rows}`))[0]).toMatchObject({ count: 4, gbps: 100 });
  expect((await demandsIn(`Circuit,from,to,Gb/s${rows}`, { lineRate: 200 }))[0]).toMatchObject({ count: 2, gbps: 200 });
  expect(await demandsIn('from,to,Gb/s\nP,Q,400')).toEqual([{ id: 'd1', from: 'P', to: 'Q', count: 4 }]);
});

test.for([
  ['Via', '"st-lo, Le Mans"', { via: ['St-Lo', 'Le Mans'] }],
  ['Via', 'St-Lo > Le Mans', { via: ['St-Lo', 'Le Mans'] }],
  ['Avoid', 'St-Lo', { avoid: { nodes: ['St-Lo'] } }],
  ['Exclude links', '"P-St-Lo, east"', { avoid: { links: ['l4', 'l2'] } }],
  ['Max latency (ms)', '1', { maxKm: 204.218 }],
  ['Latency limit', '300 km', { maxKm: 300 }],
  ['Route', 'P-St-Lo-Le Mans-Q', { routes: [['l4', 'l3', 'l2']] }],
  ['Routes', '"north; west, south, east"', { routes: [['l1'], ['l4', 'l3', 'l2']] }],
  ['Diversity group', 'bank', { diversity: 'bank' }],
  ['Slots', '6', { width: 6 }],
  ['Spacing (GHz)', '75', { width: 6 }],
])('%s of %s', async ([heading, cell, expected]) => {
  const { design } = await open(`Circuit,from,to,${heading}\nred,P,Q,${cell}`);
  expect(design).toMatchObject({ version: 2, demands: [expected] });
  expect(design.grid?.kind).toBe(expected.width && 'flex');
  await solve(design);
});

test.for([
  ['Via', 'Oslo', /list, line 2: the demand "red" must go via "Oslo", which is not/],
  ['Route', 'P > Le Mans > Q', /line 2: the demand "red" has a route that is not connected/],
  ['Route', 'P > St-Lo', /"red" has a route .* ends at "St-Lo"/],
  ['Avoid links', 'P-Le Mans', /"red" must avoid "P-Le Mans", which is no link/],
])('%s of %s is refused', async ([heading, cell, message]) => {
  await expect(open(`Circuit,from,to,${heading}\nred,P,Q,${cell}`)).rejects.toThrow(message);
});

test('GNPy requests keep their routes, widths, slots and disjointness', async () => {
  const request = (id, bandwidth, hops = []) => ({
    'request-id': id,
    source: 'trx P',
    destination: 'trx Q',
    'path-constraints': { 'te-bandwidth': { path_bandwidth: 100e9, ...bandwidth } },
    'explicit-route-objects': {
      'route-object-include-exclude': hops.map((id, index) => ({ index, 'num-unnum-hop': { 'node-id': id } })),
    },
  });
  const { design, warnings } = await open({
    'path-request': [
      request('1', { spacing: 75e9, 'effective-freq-slot': [{ N: -282, M: 6 }] }, ['roadm St-Lo', 'gone']),
      request('2', { spacing: 50e9 }),
    ],
    synchronization: [{ svec: { 'request-id-number': ['1', '2'] } }],
  });
  expect(design.demands).toMatchObject([
    { name: '1', via: ['St-Lo'], width: 6, diversity: '1 / 2' },
    { name: '2', width: 4, diversity: '1 / 2' },
  ]);
  expect(warnings.join()).toMatch(/"gone".*loose hop/);
  const pinned = (await solve(design)).lightpaths.find(({ locked }) => locked);
  expect(pinned.hops.map(({ link, wavelength }) => `${link} ${wavelength}`)).toEqual(['l4 1', 'l3 1', 'l2 1']);
});

test.for(['xlsx', 'graphml', 'gml', 'node-link'])(
  '%s gives back circuits, modes, losses and regenerators',
  async (format) => {
    const { design } = await readFiles([
      fileOf(`${RING}\nspare,P,Q,45,`, 'ring'),
      fileOf('Node,Regenerator\nP,\nQ,yes\nLe Mans,\nSt-Lo,', 'sites'),
      fileOf('Mode,Gb/s,Slots,Reach km\nfast,400,6,600', 'kit'),
      fileOf(
        'Circuit,from,to,Gb/s,Width,Via,Avoid nodes,Avoid links,Max km,Routes,Diversity\n' +
          'red,P,Le Mans,400,5,Q,St-Lo,north,500,spare > east,bank\nblue,Q,P,10,,,,,,,',
        'list',
      ),
    ]);
    const original = { ...design, aim: 'length', line: { marginDb: 1 }, grid: { ...design.grid, guard: 1 } };
    const back = (await readFiles(await writeDesign(original, format))).design;
    const text = (of) => {
      const names = new Map([
        ...of.nodes.map(({ id, name }) => [id, name]),
        ...of.links.map((link) => [link.id, link.lengthKm]),
      ]);
      const demands = JSON.stringify(of.demands, (_key, value) =>
        typeof value === 'string' ? (names.get(value) ?? value) : value,
      );
      return [JSON.parse(demands), of.nodes.map((node) => node.regenerator), of.links.map((link) => link.lossDb)];
    };
    expect(text(back)).toEqual(text(original));
    for (const field of ['version', 'aim', 'line', 'grid', 'modes']) expect(back[field]).toEqual(original[field]);
  },
);

describe.skipIf(!hasData)('real files', () => {
  const designIn = async (folder, ...names) =>
    (await readFiles(names.map((name) => ({ name, bytes: readFileSync(dataPath(folder, name)) })))).design;

  test('circuits keep their ids', async () => {
    const { demands } = await designIn('faults', 'ring.csv', 'circuit-ids.csv');
    expect(demands.map(({ name }) => name)).toEqual(['W-501', 'W-503']);
  });

  test("a GNPy sheet's disjointness and strict path bind", async () => {
    const { lightpaths } = await solve(await designIn('faults', 'gnpy-sheet-constraints.xlsx'));
    const hopsOf = (id) => lightpaths.find(({ demand }) => demand === id).hops.length;
    expect([[hopsOf('d1'), hopsOf('d2')].sort(), hopsOf('d3')]).toEqual([[1, 3], 3]);
  });

  test("a GNPy request's route and slot bind", async () => {
    const { lightpaths } = await solve(await designIn('faults', 'gnpy-ring.xlsx', 'gnpy-pinned.json'));
    expect(lightpaths[0].hops.map(({ wavelength }) => wavelength)).toEqual([39, 39, 39]);
  });

  test('a route through an amplifier hut takes that line', async () => {
    const { demands } = await designIn('formats/gnpy-xls', 'ila_constraint.xlsx');
    expect(demands[0].routes).toHaveLength(1);
    expect(demands[0].routes).not.toEqual(demands[1].routes);
  });

  test.for([15, 20, 25])('FlexOptim with %i demands has its widths and reaches', async (count) => {
    const design = await designIn('flex/flexoptim-spain5', 'Link.csv', `demands-${count}.csv`);
    expect([design.grid.kind, countLightpaths(design)]).toEqual(['flex', count]);
    expect(design.demands.every(({ width, maxKm }) => width >= 3 && maxKm >= 600)).toBe(true);
  });
});
