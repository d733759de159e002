import { expect, test } from 'vitest';
import { applyEdit } from '../edits/apply.ts';
import { addFragment, fragmentOf, moveNodes, splitLink } from '../edits/drawing.ts';
import { parseDesign } from '../file/schema.ts';
import { storedDesign } from '../file/versions.ts';
import { mapFrameOf, project } from './geography.ts';
import { bendsOf } from './link-path.ts';

const PATH = [
  [10, 1],
  [11, 1],
];
const fileWith = (path) => ({
  format: 'lightloom',
  version: 1,
  nodes: ['A', 'B', 'C'].map((id, at) => ({ id, lon: 10 + at, lat: 0 })),
  links: [{ id: 'AB', from: 'A', to: 'B', fibres: 1, lengthKm: 300, path }],
});
const design = parseDesign(fileWith(PATH));
const linksAfter = (edit) => applyEdit(design, edit).links;

test('a path is saved in version 1', () => {
  expect(storedDesign(design)).toMatchObject({ version: 1, links: [{ path: PATH }] });
});

test.for([['north duct'], [['A', 'B']], [[[400, 300]]], [null]])(
  "another program's path %j is kept, and not drawn",
  ([path]) => {
    const opened = parseDesign(fileWith(path));
    expect(opened.links[0].path).toBeUndefined();
    expect(storedDesign(opened).links[0].path).toEqual(path);
  },
);

test('it stays when a node moves, turns with its link, and goes when an end is replaced', () => {
  expect(linksAfter((draft) => moveNodes(draft, design, new Set('A'), { x: 9, y: 9 }))).toEqual(design.links);
  const [turned] = linksAfter((draft) => Object.assign(draft.links[0], { from: 'B', to: 'A' }));
  expect(turned.path).toEqual(PATH.toReversed());
  expect(linksAfter((draft) => (draft.links[0].to = 'C'))).toEqual([
    { id: 'AB', from: 'A', to: 'C', fibres: 1, lengthKm: 222.4 },
  ]);
});

test('a new node divides the path and the length where it stands, and a copy has no path', () => {
  const at = project(mapFrameOf(design.nodes), { lon: 10, lat: 0.5 });
  const halves = linksAfter((draft) => splitLink(draft, design, 'AB', at));
  expect(halves.map(({ lengthKm, path }) => [lengthKm, path])).toEqual([
    [50, undefined],
    [250, PATH],
  ]);
  const fragment = fragmentOf(design, { nodes: [], links: ['AB'] });
  expect(linksAfter((draft) => addFragment(draft, design, fragment, { x: 50, y: 50 }))[1].path).toBeUndefined();
});

test('thinning keeps the sharpest bends', () => {
  const line = [
    [0, 0],
    [1, 0.6],
    [2, 1],
    [3, 0.5],
    [4, 0],
  ];
  expect(bendsOf(line, 0.005, 9)).toEqual([
    [1, 0.6],
    [2, 1],
  ]);
  expect(bendsOf(line, 0.005, 1)).toEqual([[2, 1]]);
});
