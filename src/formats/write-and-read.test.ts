import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairKey } from '../model/presentation/distinct-names.ts';
import { parseGrid } from '../model/optics/grid.ts';
import { arbitraryDesign, designOf } from '../testing/designs.ts';
import { AWKWARD_NAMES, plannedDesign } from '../testing/planned-design.ts';
import { solved } from '../testing/solved.ts';
import { readFiles } from './read.ts';
import { writeDesign } from './write.ts';

const readBack = async (design, format) => (await readFiles(await writeDesign(design, format))).design;

const arbitraryName = fc.oneof(
  fc.constantFrom(...AWKWARD_NAMES, '007', '1e3', 'true', 'R&D &amp; co', 'back\\slash', '] # [', '東京 🗼'),
  fc.string({ unit: 'grapheme-ascii', minLength: 1 }).filter((name) => name === name.trim()),
);
const arbitraryLength = fc.constantFrom(undefined, 0.001, 80, 80, 1234.5678);

/** With names that may repeat, empty ducts, and parallel links that may be equally long. */
const arbitraryNetwork = fc
  .tuple(arbitraryDesign({ demands: 1 }), fc.infiniteStream(arbitraryName), fc.infiniteStream(arbitraryLength))
  .map(([design, names, lengths]) => ({
    ...design,
    nodes: design.nodes.map((node) => ({ ...node, name: names.next().value })),
    links: design.links.map((link) => ({ ...link, fibres: link.fibres - 1, lengthKm: lengths.next().value })),
  }));

/** Nodes go by their position in the list, since GML has no place for their ids. */
function networkOf({ nodes, links }) {
  const positions = new Map(nodes.map(({ id }, position) => [id, `${position}`]));
  const ends = ({ from, to }) => pairKey({ from: positions.get(from), to: positions.get(to) });
  return {
    names: nodes.map(({ name }) => name),
    links: links.map((link) => `${ends(link)} ×${link.fibres} ${link.lengthKm} km`).sort(),
  };
}

test.each(['design', 'graphml', 'gml', 'node-link'])('%s keeps nodes, links, fibres and lengths', async (format) => {
  await fc.assert(
    fc.asyncProperty(arbitraryNetwork, async (design) => {
      expect(networkOf(await readBack(design, format))).toEqual(networkOf(design));
    }),
    { numRuns: 60 },
  );
});

test('the design file keeps everything', async () => {
  expect(await readBack(plannedDesign(AWKWARD_NAMES), 'design')).toEqual(plannedDesign(AWKWARD_NAMES));
});

test('the GNPy files of a single-fibre plan open again as its network', async () => {
  const design = designOf('A-B B-C C-A');
  design.links.forEach((link, at) => (link.lengthKm = 100 * (at + 1)));
  expect(networkOf(await readBack(await solved(design), 'gnpy'))).toEqual(networkOf(design));
});

test('the workbook opens again as its network and demands', async () => {
  const design = plannedDesign(AWKWARD_NAMES);
  const opened = await readBack(design, 'xlsx');
  expect(networkOf(opened)).toEqual(networkOf(design));
  expect(opened.demands.map(({ count }) => count)).toEqual(design.demands.map(({ count }) => count));
});

test.each(['cwdm', '48x37.5@191.40625'])(
  'the workbook keeps its limits and the grid %s, without a warning',
  async (grid) => {
    const constraints = { channels: 7, routing: { extraHops: 0, maxKm: 1234.5 }, grid: parseGrid(grid) };
    const design = await solved(designOf('A-B B-C', 'A-C*2', constraints));
    const { design: opened, warnings } = await readFiles(await writeDesign(design, 'xlsx'));
    expect(opened).toMatchObject(constraints);
    expect(warnings).toEqual([]);
  },
);

test.each(['csv', 'per-link-csv', 'cross-connect-csv'])('the %s export is not taken for a network', async (format) => {
  await expect(readBack(plannedDesign(), format)).rejects.toThrow(/a result.*Open the design file/);
});
