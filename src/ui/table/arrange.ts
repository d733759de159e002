import { cellText, findColumn, type CellValue, type Column } from './column.ts';

export interface Sorting {
  column: string;
  descending: boolean;
}

const NATURAL_ORDER = new Intl.Collator('en-GB', { numeric: true, sensitivity: 'base' });

/** Ascending, descending, then the rows' own order. */
export function nextSorting(sorting: Sorting | undefined, column: string): Sorting | undefined {
  if (sorting?.column !== column) return { column, descending: false };
  return sorting.descending ? undefined : { column, descending: true };
}

/** A stable sort in which "N2" precedes "N10", and empty cells come last either way. */
export function sortRows<Row>(rows: readonly Row[], column: Column<Row, unknown>, descending: boolean): Row[] {
  // Long tables repeat their values, so only the distinct ones go through the slow collator.
  const groups = new Map<CellValue, Row[]>();
  for (const row of rows) {
    const value = column.value(row) ?? '';
    const group = groups.get(value);
    if (group) group.push(row);
    else groups.set(value, [row]);
  }
  const values = [...groups.keys()].filter((value) => value !== '').sort(compareValues);
  if (descending) values.reverse();
  return [...values, ''].flatMap((value) => groups.get(value) ?? []);
}

function compareValues(left: CellValue, right: CellValue): number {
  if (typeof left === 'number' && typeof right === 'number') return left - right;
  return NATURAL_ORDER.compare(String(left), String(right));
}

/** Keeps the rows that match every word: "oulu" in any cell, or "from:ou", "from=4", "km>100" in one column. */
export function filterRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row, unknown>[],
  query: string,
): readonly Row[] {
  const tests = (query.match(/\S+/g) ?? []).map((word) => testFor(word, columns));
  return tests.length === 0 ? rows : rows.filter((row) => tests.every((test) => test(row)));
}

function testFor<Row>(word: string, columns: readonly Column<Row, unknown>[]): (row: Row) => boolean {
  const [, heading, operator, operand] = /^([^:=<>]+)([:=<>])(.*)$/.exec(word) ?? [];
  const column = heading ? findColumn(columns, heading) : undefined;
  if (!column) {
    const matches = containing(word);
    return (row) => columns.some((other) => matches(cellText(other, row)));
  }
  if (operator === '<') return (row) => Number(column.value(row)) < Number(operand);
  if (operator === '>') return (row) => Number(column.value(row)) > Number(operand);
  if (operator === '=') return (row) => fold(cellText(column, row)) === fold(operand);
  const matches = containing(operand);
  return (row) => matches(cellText(column, row));
}

function containing(word: string): (text: string) => boolean {
  const wanted = fold(word);
  const answers = new Map<string, boolean>();
  return (text) => {
    if (!answers.has(text)) answers.set(text, fold(text).includes(wanted));
    return answers.get(text)!;
  };
}

/** Drops case and accents, so that "jyvaskyla" finds Jyväskylä. */
function fold(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~–]/.test(lower) ? lower.normalize('NFD').replace(/\p{M}/gu, '') : lower;
}
