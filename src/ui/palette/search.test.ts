import { expect, test } from 'vitest';
import { searchOf } from './search.ts';

const search = searchOf([
  { label: 'Workbook (xlsx)', kind: 'Export the plan' },
  { label: 'Malmö – Lund', kind: 'Link' },
  { label: 'Lund', kind: 'Node' },
  { label: '14 – 16', kind: 'Link' },
  { label: '1 – 14', kind: 'Link' },
  { label: 'Bank', kind: 'Circuit', detail: 'Lund ↔ Ystad' },
]);

test.each([
  ['lund', ['Lund', 'Malmö – Lund', 'Bank']],
  ['lund-MALMO', ['Malmö – Lund']],
  ['link 14 1', ['1 – 14', '14 – 16']],
  ['exp work', ['Workbook (xlsx)']],
  ['oslo', []],
])('"%s" finds the closest first', (query, labels) => {
  expect(search(query).map(({ label }) => label)).toEqual(labels);
});
