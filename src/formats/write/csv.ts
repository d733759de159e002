import Papa from 'papaparse';

export type Cell = string | number | boolean | undefined;

/** Without it, Excel reads the file in a legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const STARTS_A_FORMULA = /^(?:[\t\r]|\s*[=+\-@])/;

/** A CSV file's text. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return BYTE_ORDER_MARK + csvLines(rows);
}

/** More rows for a file that `toCsv` began. */
export function csvLines(rows: readonly (readonly Cell[])[]): string {
  return `${Papa.unparse(rows as Cell[][], { escapeFormulae: STARTS_A_FORMULA })}\r\n`;
}
