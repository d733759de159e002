import { expect, test } from 'vitest';
import { resultFacts } from '../formats/write/summary.ts';
import { subjectOf } from '../formats/write/table.ts';
import { designOf } from '../testing/designs.ts';
import { solved } from '../testing/solved.ts';
import { planRows } from './summary.ts';

test('the summaries tell of an overrun of the grid straight after the result, and only then', async () => {
  const [full, over] = await Promise.all([96, 97].map((count) => solved(designOf('A-B', `A-B*${count}`))));
  expect(planRows(over, over.plan).slice(0, 3)).toEqual([
    ['Result', '97 wavelengths · optimal'],
    ['Grid overrun', expect.stringContaining('only 96 channels')],
    ['', expect.stringContaining('plan-fibres FILE --channels 96')],
  ]);
  expect(resultFacts(subjectOf(over), over.plan)[1]).toEqual(['Grid overrun', '1 wavelength past the end of the grid']);
  expect(planRows(full, full.plan)[1][0]).toBe('Proof');
  expect(resultFacts(subjectOf(full), full.plan)[1][1]).toBeUndefined();
});
