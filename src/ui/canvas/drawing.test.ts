import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createDesign } from '../../model/design.ts';
import { addFragment, fragmentOf } from '../../model/edits/drawing.ts';
import { addDemand, changeNodes } from '../../model/edits/items.ts';
import { nsfnet } from '../../model/examples/nsfnet.ts';
import { setGesture } from '../../state/canvas-store.ts';
import { currentDesign, editDesign, openDesign, redo, undo, useDesignStore } from '../../state/design-store.ts';
import { select, useSelection } from '../../state/selection-store.ts';
import { arbitraryDesign } from '../../testing/designs.ts';
import { isEnabled } from '../app/actions.ts';
import { drawNode, endAtNode, finishGesture } from './drawing.ts';
import canvas from './feature.ts';

const pick = (kind, index) => currentDesign()[kind][index % currentDesign()[kind].length]?.id;
const endOf = (index, place) => (index % 3 && pick('nodes', index) ? endAtNode(pick('nodes', index)) : place);

function perform(gesture) {
  setGesture(gesture);
  finishGesture();
}

const actionEdit = (id) => () => {
  const action = canvas.actions.find((candidate) => candidate.id === id);
  if (isEnabled(action)) action.run();
};

const EDITS = {
  node: ({ place, one }) => drawNode(place, one % 2 ? pick('links', one) : undefined),
  link: ({ one, other, place }) => perform({ kind: 'link', from: endOf(one, { x: 7, y: 7 }), to: endOf(other, place) }),
  move: ({ place }) => perform({ kind: 'move', nodes: new Set(useSelection.getState().nodes), by: place }),
  rename: ({ one }) => editDesign((draft) => changeNodes(draft, useSelection.getState().nodes, { name: `${one}` })),
  demand: ({ one, other }) =>
    editDesign((draft) => addDemand(draft, { from: pick('nodes', one), to: pick('nodes', other) })),
  paste({ place }) {
    const design = currentDesign();
    editDesign((draft) => addFragment(draft, design, fragmentOf(design, useSelection.getState()), place));
  },
  ...Object.fromEntries(
    ['delete', 'duplicate', 'link-nodes', 'add-fibre', 'remove-fibre', 'converter', 'lay-out', 'place-on-map'].map(
      (id) => [id, actionEdit(id)],
    ),
  ),
};

const coordinate = fc.integer({ min: -300, max: 300 });
const step = fc.record({
  edit: fc.constantFrom(...Object.keys(EDITS)),
  nodes: fc.array(fc.nat(40), { maxLength: 3 }),
  links: fc.array(fc.nat(40), { maxLength: 2 }),
  one: fc.nat(40),
  other: fc.nat(40),
  place: fc.record({ x: coordinate, y: coordinate }),
});

function expectWhole({ nodes, links, demands }) {
  const ids = new Set(nodes.map(({ id }) => id));
  expect([...links, ...demands].filter(({ from, to }) => from === to || !ids.has(from) || !ids.has(to))).toEqual([]);
  for (const items of [nodes, links, demands]) expect(new Set(items.map(({ id }) => id)).size).toBe(items.length);
  expect(nodes.filter(({ x, y }) => !Number.isFinite(x + y))).toEqual([]);
}

test('any edits, undone, restore the design exactly, and never leave a link or demand without its nodes', () => {
  const starts = fc.oneof(arbitraryDesign(), fc.constantFrom(createDesign(), nsfnet()));
  const undoSteps = () => useDesignStore.temporal.getState().pastStates.length;
  fc.assert(
    fc.property(starts, fc.array(step, { maxLength: 20, size: 'max' }), (start, steps) => {
      openDesign(start);
      const states = [JSON.stringify(start)];
      for (const { edit, nodes, links, ...choices } of steps) {
        const chosen = (kind, indexes) => [...new Set(indexes.flatMap((index) => pick(kind, index) ?? []))];
        select({ nodes: chosen('nodes', nodes), links: chosen('links', links) });
        const before = currentDesign();
        EDITS[edit](choices);
        expectWhole(currentDesign());
        if (currentDesign() !== before) states.push(JSON.stringify(currentDesign()));
        expect(undoSteps()).toBe(states.length - 1);
      }
      for (const state of states.toReversed()) {
        expect(JSON.stringify(currentDesign())).toBe(state);
        undo();
      }
      states.forEach(() => redo());
      expect(JSON.stringify(currentDesign())).toBe(states.at(-1));
    }),
  );
});
