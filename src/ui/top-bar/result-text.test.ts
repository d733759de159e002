import { expect, test } from 'vitest';
import { createDesign } from '../../model/design.ts';
import { applyEdit } from '../../model/edits/apply.ts';
import { designOf } from '../../testing/designs.ts';
import { resultText } from './result-text.ts';

const plan = { wavelengths: 2, lightpaths: [], blocked: [], bound: { value: 2, kind: 'exact' } };
const solved = designOf('A-B B-C', undefined, { plan });
const edited = applyEdit(solved, (draft) => void (draft.links[0].fibres = 2));
const running = (design, wavelengths) => ({
  status: 'running',
  design,
  frame: { best: { wavelengths, blocked: 0 }, bound: 2 },
});

test('a run shows its best so far, and is not called optimal before it is verified', () => {
  expect(resultText(edited, running(edited, 3)).text).toBe('3 wavelengths · at least 2');
  expect(resultText(edited, running(edited, 2)).text).toBe('2 wavelengths');
  expect(resultText(solved, { status: 'idle' }).text).toBe('2 wavelengths · optimal');
});

test('after an edit, neither the old plan nor a frame of the old run is shown', () => {
  expect(resultText(edited, running(solved, 2)).text).toBe('Solving…');
  expect(resultText(edited, { ...running(solved, 2), status: 'idle' }).text).toBe('Not solved');
  expect(resultText(createDesign(), { status: 'idle' }).text).toBe('Nothing to solve yet');
});

test('no change is given while lightpaths are blocked', () => {
  const run = {
    ...running(edited, 2),
    frame: { best: { wavelengths: 2, blocked: 1 }, bound: 2 },
    wavelengthsBefore: 3,
  };
  expect(resultText(edited, run).change).toBeUndefined();
});

test('the change is given only when the count has changed', () => {
  expect(resultText(solved, { status: 'idle', wavelengthsBefore: 3 }).change).toBe('3 → 2');
  expect(resultText(solved, { status: 'idle', wavelengthsBefore: 2 }).change).toBeUndefined();
});

test('a plan that overruns its grid reads as before, but is not shown as good', () => {
  const on = (count) => ({ ...solved, grid: { kind: 'dwdm', firstMHz: 193_100_000, spacingMHz: 50_000, count } });
  const text = '2 wavelengths · optimal';
  expect(resultText(on(1), { status: 'idle' })).toMatchObject({ text, tone: 'overrun', overruns: true });
  expect(resultText(on(2), { status: 'idle' })).toMatchObject({ text, tone: 'optimal', overruns: false });
});

test('a network that is still being drawn is not shown as a fault', () => {
  const blocked = { ...plan, wavelengths: 0, bound: undefined, blocked: [{ demand: 'any', count: 2 }] };
  const shown = (changes) => resultText({ ...solved, plan: blocked, fullMesh: true, ...changes }, { status: 'idle' });
  expect(shown({ links: [] })).toMatchObject({ text: 'No links yet', tone: 'none' });
  expect(shown({ links: solved.links.slice(1) }).tone).toBe('none');
  expect(shown({ links: solved.links.slice(1), fullMesh: false }).tone).toBe('blocked');
  expect(shown({}).tone).toBe('blocked');
});
