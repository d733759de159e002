import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dataPath, hasData } from '../../testing/data.ts';
import { designOf } from '../../testing/designs.ts';
import { billOfMaterials } from './bill-of-materials.ts';
import { channelOf, FLEX_GRID, frequencySlotOf } from './grid.ts';
import { spanCount } from './line.ts';
import { signalsOf } from './plan-signals.ts';
import { EQUIPMENT_PRESETS } from './presets.ts';
import { gsnrAlong, signalOf } from './signal.ts';
import { transmissionsOf, worksOver } from './transmissions.ts';

/** A line of links of the given lengths, and the hops along it. */
function lineOf(lengths, rest = {}) {
  const design = designOf(lengths.map((_, at) => `${at}-${at + 1}`).join(' '), `0-${lengths.length}`, rest);
  design.links.forEach((link, at) => (link.lengthKm = lengths[at]));
  return { design, hops: design.links.map(({ id }) => ({ link: id, fibre: 1, wavelength: 1 })) };
}

function signalOver(lengths, rest?, mode?) {
  const { design, hops } = lineOf(lengths, rest);
  return signalOf(design, hops, mode);
}

test.each([
  [[20], 29.57, 29.55],
  [[80], 28.54, 27.79],
  [[140], 28.09, 25.34],
  [[400, 80, 20], 22.29, 21.04],
])('links of %j km have an OSNR of %d dB and a GSNR of %d dB', (lengths, osnrDb, gsnrDb) => {
  expect(signalOver(lengths)).toMatchObject({ osnrDb: expect.closeTo(osnrDb, 2), gsnrDb: expect.closeTo(gsnrDb, 2) });
});

test('a measured loss stands in for the loss by length, and a long span is worse without Raman', () => {
  const { design, hops } = lineOf([80]);
  design.links[0].lossDb = 24;
  expect(signalOf(design, hops)).toEqual(signalOver([80], { line: { lossDbPerKm: 0.3 } }));
  expect(signalOver([145], { line: { raman: false } }).osnrDb).toBeLessThan(signalOver([145]).osnrDb - 2);
});

// The worst channel of GNPy 2.12.1, which uses no Raman amplifier on fibre that loses 0.25 dB/km or more.
test.each([
  [125, 30.0, 20.41],
  [125, 31.25, 17.23],
  [110, 30.8, 17.59],
  [75, 30.0, 18.43],
  [400, 88.0, 17.03],
])('three links of %d km that each lose %d dB have a GSNR near %d dB', (km, lossDb, gsnrDb) => {
  const { design, hops } = lineOf([km, km, km]);
  for (const link of design.links) link.lossDb = lossDb;
  expect(Math.abs(signalOf(design, hops).gsnrDb - gsnrDb)).toBeLessThan(0.1);
});

test('a link with no length has no estimate, and one of 0 km has that of its amplifiers', () => {
  expect(signalOver([80, undefined])).toBeUndefined();
  expect(signalOver([0]).gsnrDb).toBeCloseTo(29.57, 2);
});

describe.skipIf(!hasData)('against the worst channel of GNPy', () => {
  const rowsOf = (file) =>
    readFileSync(dataPath('signal', file), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'))
      .map((cells) => ({
        lengths: cells[1].split(',').map(Number),
        spans: +cells[2],
        gsnrDb: +cells[5],
        latencyMs: +cells[9],
      }));

  test.each([
    ['paths.tsv', 32, 50, 0.25],
    ['single-links.tsv', 32, 50, 0.25],
    ['paths-66gbd.tsv', 66, 75, 0.6],
  ])('%s: the estimate is near, and no mode works that GNPy refuses', (file, gbaud, spacing, tolerance) => {
    const grid = { kind: 'dwdm', firstMHz: 191_350_000, spacingMHz: spacing * 1000, count: 60 };
    const modes = Array.from({ length: 400 }, (_, step) => ({
      name: `${step}`,
      gbps: 100,
      slots: 4,
      gbaud,
      osnrDb: 8 + step / 20,
    }));
    for (const row of rowsOf(file)) {
      const { design, hops } = lineOf(row.lengths, { grid, modes });
      const { gsnrDb, km, latencyMs } = signalOf(design, hops, modes[0]);
      expect(Math.abs(gsnrDb - row.gsnrDb), `${row.lengths}`).toBeLessThan(tolerance);
      expect(latencyMs).toBeCloseTo(row.latencyMs, 3);
      expect(row.lengths.reduce((sum, length) => sum + spanCount(length), 0)).toBe(row.spans);
      const wrong = transmissionsOf(design, {}).filter((way) => {
        const mode = modes[way.mode];
        const works = worksOver(
          way,
          km,
          way.noise.reduce((sum, noise) => sum + noise),
        );
        return works !== signalOf(design, hops, mode).marginDb >= 0 || (works && row.gsnrDb < mode.osnrDb + 2);
      });
      expect(
        wrong.map(({ mode }) => modes[mode].osnrDb),
        `${row.lengths}`,
      ).toEqual([]);
    }
  });
});

describe('the ways to send a demand', () => {
  const ways = (rest, demand) =>
    transmissionsOf(lineOf([100], rest).design, demand).map(({ mode, width }) => [mode, width]);
  const { voyager, research } = EQUIPMENT_PRESETS;

  test('on a fixed grid are the modes that fit it and carry the rate, the cheapest and then the slowest first', () => {
    const grid = { kind: 'dwdm', firstMHz: 191_350_000, spacingMHz: 100_000, count: 40 };
    expect(ways({ modes: voyager.modes }, {})).toEqual([['mode 1', 1]]);
    expect(ways({ modes: voyager.modes }, { gbps: 200 })).toEqual([]);
    expect(ways({ modes: voyager.modes, grid }, { gbps: 200 }).map(([mode]) => mode)).toEqual([
      'mode 4',
      'mode 3',
      'mode 2',
    ]);
    const priced = voyager.modes.map((mode) => ({ ...mode, cost: 1000 / mode.gbps }));
    expect(ways({ modes: priced, grid }, { gbps: 200 })[0]).toEqual(['mode 2', 1]);
  });

  test('on a flexible grid take carriers side by side and the guard, the narrowest first', () => {
    const grid = { ...FLEX_GRID, guard: 1 };
    expect(ways({ modes: research.modes, grid }, {})).toEqual([
      ['16QAM', 3],
      ['8QAM', 4],
      ['QPSK', 5],
      ['BPSK', 9],
    ]);
    expect(ways({ modes: research.modes, grid }, { width: 7 })).toEqual([[undefined, 7]]);
    expect(ways({ grid }, {})).toEqual([[undefined, 5]]);
  });

  test('are one array for equal demands, and keep to the reach of the design', () => {
    const { design } = lineOf([100], { modes: research.modes, grid: FLEX_GRID, routing: { maxKm: 1000 } });
    expect(transmissionsOf(design, {})).toBe(transmissionsOf(design, { gbps: 100 }));
    expect(transmissionsOf(design, {}).map(({ reachKm }) => reachKm)).toEqual([625, 1000, 1000, 1000]);
  });
});

describe('a regenerated lightpath of two carriers', () => {
  const modes = [{ name: '400G', gbps: 400, slots: 6, osnrDb: 15, gbaud: 66, cost: 10 }];
  const { design, hops: plain } = lineOf([500, 400], { grid: FLEX_GRID, modes });
  design.demands[0].gbps = 800;
  const hops = plain.map((hop, at) => ({ ...hop, width: 12, mode: '400G', regenerated: at === 1 }));
  const lightpaths = [{ demand: 'd1', hops }];

  test('has a row for each segment, and a plot that starts afresh at the regenerator', () => {
    const rows = signalsOf(design, lightpaths);
    expect(rows).toMatchObject(
      [500, 400].map((km, at) => ({ lightpath: 1, demand: 'd1', role: 'working', segment: at + 1, km, mode: '400G' })),
    );
    const points = gsnrAlong(design, hops);
    expect(points.map(({ km }) => km)).toEqual([0, 500, 500, 900]);
    expect(points[2].gsnrDb).toBe(points[0].gsnrDb);
    expect(points[3].gsnrDb).toBeCloseTo(rows[1].gsnrDb, 2);
  });

  test('needs two transponders at each end and four in the middle', () => {
    const bill = billOfMaterials(design, lightpaths);
    expect(bill.transponders.map(({ count, regenerating }) => [count, regenerating])).toEqual([
      [2, 0],
      [4, 4],
      [2, 0],
    ]);
    expect(bill).toMatchObject({
      cost: 80,
      unpriced: 0,
      totals: { transponders: 8, regenerators: 1, amplifiers: 24, degrees: 4 },
    });
  });

  test('is centred 75 GHz above the edge of the grid', () => {
    expect(channelOf(FLEX_GRID, 1, 12).megahertz).toBe(191_375_000);
    expect(frequencySlotOf(FLEX_GRID, 1, 12)).toEqual({ n: -276, m: 12 });
  });
});
