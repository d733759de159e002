import { expect, test } from 'vitest';
import { designOf } from '../testing/designs.ts';
import { applyEdit } from './edits/apply.ts';
import { addFragment } from './edits/drawing.ts';
import { addNode, changeDemands, connect } from './edits/items.ts';

const many = (length, item) => Array.from({ length }, (_, index) => item(index));
const sites = (count) => ({
  ...designOf('', ''),
  nodes: many(count, (index) => ({ id: `n${index}`, name: `Site ${index}`, x: index, y: 0 })),
});
const cables = {
  ...designOf('A-B', ''),
  links: many(20_000, (at) => ({ id: `l${at}`, from: 'A', to: 'B', fibres: 1 })),
};
const duplicate = (draft, design) => addFragment(draft, design, design, { x: 0, y: 9 });

test.each([
  ['5,001 nodes; the limit is 5,000', sites(5000), (draft) => addNode(draft, { x: 0, y: 9 })],
  ['10,000 nodes; the limit is 5,000', sites(5000), duplicate],
  ['40,000 links; the limit is 20,000', cables, duplicate],
  ['1,001 fibres; the limit is 1,000', designOf('A-B*1000'), (draft) => connect(draft, 'A', 'B')],
  ['283,881 lightpaths; the limit is 200,000', sites(754), (draft) => (draft.fullMesh = true)],
  [
    '200,001 lightpaths; the limit is 200,000',
    designOf('A-B'),
    (draft) => changeDemands(draft, ['d1'], { count: 200_001 }),
  ],
])('an edit that makes %s, is refused and changes nothing', (message, design, edit) => {
  const before = JSON.stringify(design);
  expect(() => applyEdit(design, (draft) => edit(draft, design))).toThrow(message);
  expect(JSON.stringify(design)).toBe(before);
});
