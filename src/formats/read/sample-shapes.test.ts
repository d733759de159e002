import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { countLightpaths } from '../../model/design.ts';
import { dataPath, hasData } from '../../testing/data.ts';
import { readFiles } from '../read.ts';

const rows = (hasData ? readFileSync(dataPath('faults', 'expected.tsv'), 'utf8') : '')
  .split('\n')
  .map((line) => line.split('\t'))
  .filter(([kind, names]) => kind === 'refused' && /json|ofds|\.kml|\.dot/.test(names));

describe.skipIf(!hasData)('fibre maps, JSON of many shapes and DOT', () => {
  test.for(rows)('%s: %s', async ([, names, , , right]) => {
    const files = names.split(' ').map((name) => ({ name, bytes: readFileSync(dataPath('faults', name)) }));
    const { design } = await readFiles(files);
    const counts = Array.from(right.matchAll(/(\d+) (node|link|lightpath|km)/g), ([, count, what]) => [
      what,
      Number(count),
    ]);
    expect(counts).not.toEqual([]);
    expect({
      node: design.nodes.length,
      link: design.links.length,
      lightpath: countLightpaths(design),
      km: design.links.reduce((sum, { lengthKm }) => sum + lengthKm, 0),
    }).toMatchObject(Object.fromEntries(counts));
  });
});
