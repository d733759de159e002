import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { byId } from '../design.ts';
import { applyEdit } from '../edits/apply.ts';
import { addFragment, fragmentOf, moveNodes } from '../edits/drawing.ts';
import { addNode, changeLinks, changeNodes, connect } from '../edits/items.ts';
import { nsfnet } from '../examples/nsfnet.ts';
import { distance, greatCircleKm, locate, mapFrameOf } from './geography.ts';
import { layOut } from '../layout/layout.ts';

const node = (design, id) => byId(design.nodes).get(id);
const length = (design, id) => byId(design.links).get(id).lengthKm;
const moveSeattle = (design) =>
  applyEdit(design, (draft) => moveNodes(draft, design, new Set(['WA']), { x: -30, y: -50 }));
const plan = { wavelengths: 0, lightpaths: [], blocked: [] };

test('a node moved on the map takes new coordinates and lengths, and the plan stays', () => {
  const after = moveSeattle({ ...nsfnet(), plan });
  expect(node(after, 'WA').lat).toBeGreaterThan(48);
  expect(node(after, 'WA').lon).toBeLessThan(-123);
  expect(length(after, 'WA-IL')).toBe(greatCircleKm(node(after, 'WA'), node(after, 'IL')));
  expect(after.plan).toBe(plan);
});

test('a move leaves a typed length alone, and all lengths under a reach limit', () => {
  const typed = applyEdit(nsfnet(), (draft) => changeLinks(draft, ['WA-IL'], { lengthKm: 3000 }));
  expect(length(moveSeattle(typed), 'WA-IL')).toBe(3000);
  const limited = { ...nsfnet(), routing: { maxKm: 5000 }, plan };
  expect(moveSeattle(limited)).toMatchObject({ links: limited.links, plan });
});

test('typed coordinates move the node there', () => {
  const after = applyEdit(nsfnet(), (draft) => changeNodes(draft, ['GA'], { lat: 25.76, lon: -80.19 }));
  expect(locate(mapFrameOf(after.nodes), node(after, 'GA'))).toEqual({ lat: 25.76, lon: -80.19 });
});

test('what is drawn or pasted on the map gets coordinates and a length from where it lands', () => {
  const before = nsfnet();
  const drawn = applyEdit(before, (draft) =>
    connect(draft, 'WA', addNode(draft, { x: node(before, 'IL').x, y: node(before, 'IL').y })),
  );
  expect(drawn.nodes.at(-1)).toMatchObject({ lat: 40.12, lon: -88.24 });
  expect(drawn.links.at(-1).lengthKm).toBe(length(before, 'WA-IL'));

  const fragment = fragmentOf(before, { nodes: [], links: ['WA-IL'] });
  const pasted = applyEdit(before, (draft) => addFragment(draft, before, fragment, { x: 0, y: 300 }));
  expect(distance(pasted.nodes.at(-1), node(before, 'IL'))).toBeCloseTo(300);
  expect(pasted.links.at(-1).lengthKm).toBeGreaterThan(length(before, 'WA-IL'));
});

test('a drawing goes onto the map when its last node gets coordinates', () => {
  let design = designOf('A-B B-C');
  for (const [id, lat, lon] of [
    ['A', 60.2, 24.9],
    ['B', 65, 25.5],
    ['C', 61.5, 23.8],
  ]) {
    expect(mapFrameOf(design.nodes)).toBeUndefined();
    design = applyEdit(design, (draft) => changeNodes(draft, [id], { lat, lon }));
  }
  expect(mapFrameOf(design.nodes)).toBeDefined();
  expect(length(design, 'l1')).toBeCloseTo(535, -1);
});

test('a move in a schematic drawing leaves coordinates alone', () => {
  const { nodes, links } = nsfnet();
  expect(node(moveSeattle({ ...nsfnet(), nodes: layOut(nodes, links) }), 'WA')).toMatchObject({
    lat: 47.61,
    lon: -122.33,
  });
});
