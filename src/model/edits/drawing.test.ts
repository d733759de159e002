import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { linkName } from '../presentation/wording.ts';
import { applyEdit } from './apply.ts';
import { addFragment, fragmentOf, splitLink } from './drawing.ts';

test('the halves of a split link keep its fibres and share its length', () => {
  const design = designOf('A-B*2');
  design.links[0].lengthKm = 80;
  const after = applyEdit(design, (draft) => splitLink(draft, design, 'l1', { x: 25, y: 0 }));
  expect(after.links.map((link) => [linkName(after, link), link.fibres, link.lengthKm])).toEqual([
    ['A – C', 2, 20],
    ['C – B', 2, 60],
  ]);
});

test('a copy has the links and demands between its nodes, under names of its own', () => {
  const design = designOf('A-B*2 B-C', 'A-B*3 A-C');
  const fragment = fragmentOf(design, { nodes: ['A', 'B'], links: [] });
  const paste = (before) => applyEdit(before, (draft) => addFragment(draft, before, fragment, { x: 40, y: 40 }));
  const after = paste(paste(design));
  expect(after.links.map((link) => linkName(after, link))).toEqual(['A – B', 'B – C', 'A 2 – B 2', 'A 3 – B 3']);
  expect(after.demands.map(({ count }) => count)).toEqual([3, 1, 3, 3]);
});
