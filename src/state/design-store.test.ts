import { expect, test } from 'vitest';
import { NO_EDIT } from '../model/edits/apply.ts';
import { designOf } from '../testing/designs.ts';
import { solved } from '../testing/solved.ts';
import * as designStore from './design-store.ts';

const { currentDesign, editDesign, openDesign, undo, useDesignStore } = designStore;

test('the store offers no way to set a design, other than by an edit or by opening it', () => {
  expect(Object.keys(useDesignStore)).toEqual(['getState', 'subscribe', 'temporal']);
  expect(Object.values(designStore).filter((exported) => 'setState' in exported)).toEqual([]);
});

test('an edit and the plan that was found for it are one undo step', async () => {
  const before = await solved(designOf('A-B', 'A-B*2'));
  const { plan } = await solved(designOf('A-B*2', 'A-B*2'));
  openDesign(before);
  editDesign((draft) => void (draft.links[0].fibres = 2), { plan });
  expect(currentDesign()).toMatchObject({ links: [{ fibres: 2 }], plan: { wavelengths: 1 } });
  expect(currentDesign().outdated).toBeUndefined();
  undo();
  expect(currentDesign()).toBe(before);
  editDesign(NO_EDIT);
  expect(currentDesign()).toBe(before);
});

test('rearranging a map changes no coordinates, as dragging a node would', () => {
  const line = designOf('A-B');
  const nodes = line.nodes.map((node, at) => ({ ...node, lat: 60, lon: 20 + at }));
  openDesign({ ...line, nodes });
  editDesign((draft) => void (draft.nodes[1].x = 500), { drawingOnly: true });
  expect(currentDesign().nodes[1]).toMatchObject({ x: 500, lat: 60, lon: 21 });
});
