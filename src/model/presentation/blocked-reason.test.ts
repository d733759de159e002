import { expect, test } from 'vitest';
import { designOf } from '../../testing/designs.ts';
import { solved } from '../../testing/solved.ts';
import { applyEdit } from '../edits/apply.ts';
import { changeNodes } from '../edits/items.ts';
import { blockedReason, withPresentReasons } from './blocked-reason.ts';

const renamed = (design) => applyEdit(design, (draft) => changeNodes(draft, ['A'], { name: 'Full $& B' }));
const reasonsOf = (design) => design.plan.blocked.map((entry) => blockedReason(design, entry));

test('a reason follows the names of the nodes, also after the plan has been saved', async () => {
  const design = await solved(designOf('A-B C-D', 'A-C A-B*2', { channels: 1 }));
  const saved = { ...design, plan: withPresentReasons(design, design.plan) };
  expect(saved.plan.blocked[1]).not.toHaveProperty('shortage');
  for (const each of [design, saved]) {
    expect(reasonsOf(renamed(each))).toEqual([
      'No route: no links join Full $& B to C. Add a link.',
      'Full: link Full $& B – B has none of the 1 channel left. Add a fibre there, or channels.',
    ]);
  }
});

test("another program's reason is kept", () => {
  const design = designOf('A-B', 'A-B');
  for (const cause of [undefined, 'full']) {
    expect(blockedReason(design, { demand: 'd1', count: 1, reason: 'Not this year', cause })).toBe('Not this year');
  }
});
