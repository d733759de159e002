import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { countLightpaths } from '../../model/design.ts';
import { runToEnd } from '../../solver/run.ts';
import { dataPath, hasData } from '../../testing/data.ts';
import { environment } from '../../testing/designs.ts';
import { read, remarksOf } from '../../testing/files.ts';
import { readFiles } from '../read.ts';
import { writeDesign } from '../write.ts';

const groupsOf = ({ links }) => links.map(({ riskGroups = [] }) => riskGroups);

/** How to measure each thing that a row may ask for. */
const MEASURES = {
  nodes: ({ design }) => design.nodes.length,
  links: ({ design }) => design.links.length,
  lightpaths: ({ design }) => countLightpaths(design),
  km: ({ design }) => Number(design.links.reduce((sum, { lengthKm }) => sum + lengthKm, 0).toFixed(1)),
  firstKm: ({ design }) => design.links[0].lengthKm,
  located: ({ design }) => design.nodes.filter((node) => 'lat' in node).length,
  grouped: ({ design }) => groupsOf(design).filter((groups) => groups.length > 0).length,
  protection: ({ design }) => design.demands[0].protection,
  format: ({ format }) => format,
  remarks: remarksOf,
  blocked: async ({ design }) => (await runToEnd(design, { seconds: 0.01 }, environment)).plan.blocked.length,
  async keepsGroups({ design }) {
    for (const format of ['xlsx', 'graphml']) {
      const [{ bytes }] = await writeDesign(design, format);
      expect(groupsOf((await read(bytes)).design).sort()).toEqual(groupsOf(design).sort());
    }
    return true;
  },
};

/** For rows whose right value is not just counts, by their first file. */
const IN_WORDS = {
  'reserved-date.xlsx': { error: /cell D2: .*date.*as text/ },
  'formula-no-cache.xlsx': { error: /cell C2: .*no stored value/ },
  'nx-list.gml': { grouped: 1, blocked: 0 },
  'odd-names.lightloom.json': { keepsGroups: true },
  'gnpy-west.xlsx': { firstKm: 130, remarks: expect.stringMatching(/directions of a link differ/) },
  'gnpy-minimal.xlsx': { format: 'gnpy-workbook', nodes: 3 },
  'gnpy-zero.json': { nodes: 4, located: 3 },
  'gnpy-tri.json': { lightpaths: 2 },
  'n2p-v1-srg.n2p': { grouped: 2 },
  'n2p-v3-srg-other-layer.n2p': { blocked: 0 },
  'n2p-v6-same-srg-name.n2p': { blocked: 0 },
  'n2p-v6-protected.n2p': { protection: 'link', remarks: expect.stringMatching(/multicast/) },
  'n2p-v6-ip-traffic.n2p': { remarks: expect.stringMatching(/traffic of the layer "IP"/) },
  'xy-degrees.graphml': { located: 3 },
  'locked-mesh.lightloom.json': { lightpaths: 8, blocked: 0 },
};

const camelCase = (flag) => flag.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
const rows = (hasData ? readFileSync(dataPath('faults', 'expected.tsv'), 'utf8') : '')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([kind]) => kind === 'misread');

describe.skipIf(!hasData)('files that are easy to misread', () => {
  test.for(rows)('%s: %s', async ([, names, flags, , right]) => {
    const files = names.split(' ').map((name) => ({ name, bytes: readFileSync(dataPath('faults', name)) }));
    const options = Array.from(flags.matchAll(/--(\S+) (\S+)/g), ([, flag, value]) => [camelCase(flag), value]);
    const counts = Array.from(right.matchAll(/([\d.]+) (nodes|links|lightpaths|km)/g), ([, count, what]) => [
      what,
      Number(count),
    ]);
    const expected = IN_WORDS[files[0].name] ?? Object.fromEntries(counts);
    expect(expected).not.toEqual({});

    const reading = readFiles(files, Object.fromEntries(options));
    if (expected.error) return expect(reading).rejects.toThrow(expected.error);
    const result = await reading;
    for (const [what, value] of Object.entries(expected)) expect(await MEASURES[what](result), what).toEqual(value);
    expect(remarksOf(result)).not.toMatch(/changed nothing/);
  });
});
