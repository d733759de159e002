import Papa from 'papaparse';

export type Cell = string | number | boolean | undefined;

/** Without it, Excel reads the file in a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
/** East Asian spreadsheets also take the full-width signs. */
const STARTS_A_FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const OTHER_DELIMITER = /[;\t]/;
const INNER_FORMULA = /([;\t\r\n])(?=[ "']*[=+\-@＝＋－＠])/g;
const ESCAPED_INNER_FORMULA = /([;\t\r\n])'(?=[ "']*[=+\-@＝＋－＠])/g;

/** A CSV file's text. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return BYTE_ORDER_MARK + csvLines(rows);
}

/** More rows for a file that `toCsv` began. */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  const escaped = rows.map((row) => row.map(escapeInnerFormulas));
  const quotes = (cell: Cell): boolean => typeof cell === 'string' && OTHER_DELIMITER.test(cell);
  return `${Papa.unparse(escaped, { escapeFormulae: STARTS_A_FORMULA, quotes })}\r\n`;
}

/**
 * `a;=2+3` becomes `a;'=2+3`. A spreadsheet that parts cells at semicolons sees our quotes in the middle of its own
 * cells, where they do not count, so quoting alone would leave it a formula to run.
 */
export function escapeInnerFormulas<Value>(cell: Value): Value | string {
  return typeof cell === 'string' ? cell.replace(INNER_FORMULA, "$1'") : cell;
}

export function unescapeInnerFormulas(cell: string): string {
  return cell.replace(ESCAPED_INNER_FORMULA, '$1');
}
