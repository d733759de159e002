import { COMMENT, findDelimiter, splitRows } from '../delimited.ts';
import type { Part } from '../part.ts';
import { countOf, quoted } from '../text.ts';
import { AMBIGUOUS_NUMBER, toNumber, Values, type DecimalMark } from '../values.ts';

export interface Row {
  /** As the user's editor or spreadsheet counts. */
  number: number;
  cells: string[];
}

/** Cells from a workbook or from text, before anything is known of their meaning. No row is empty. */
export interface Sheet {
  part: Part;
  rows: Row[];
  inWorkbook?: boolean;
  hidden?: boolean;
  delimiter?: string;
}

export function textSheet(text: string, part: Part): Sheet {
  // Excel's way to name the delimiter.
  const [declaration = '', declared] = /^"?sep=([\t;|,])"?.*/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared ?? findDelimiter(body);
  const rows: Row[] = [];
  const hasQuotes = body.includes('"');
  let number = 1;
  for (const cells of splitRows(body, delimiter)) {
    if (cells.some(Boolean)) rows.push({ number, cells });
    number += hasQuotes ? 1 + countOf(cells.join(''), '\n') : 1;
  }
  return { part, rows, delimiter };
}

export function placeOf(sheet: Sheet, row: Row): string {
  return `${sheet.inWorkbook ? 'Row' : 'Line'} ${row.number}`;
}

/** A comment starts a line of text. `#1,#2` is a link between two nodes with odd names. */
export function isComment(sheet: Sheet, { cells }: Row): boolean {
  if (sheet.inWorkbook || !COMMENT.test(cells[0])) return false;
  return !(sheet.delimiter && /^#\d+$/.test(cells[0]) && cells[1]);
}

/** The cells up to the last that holds something. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

export function isNumber(text: string | undefined): boolean {
  return !Number.isNaN(toNumber(text ?? ''));
}

/** A reader of values that knows the decimal mark of these cells. Where they leave it open, the user is asked. */
export function valuesFor(sheet: Sheet, rows: Row[], columns: number[]): Values {
  let ambiguous: { row: Row; text: string } | undefined;
  const seen = new Set<DecimalMark>();
  for (const row of rows) {
    for (const column of columns) {
      const text = row.cells[column];
      if (!text || !/[.,]/.test(text)) continue;
      if (AMBIGUOUS_NUMBER.test(text)) ambiguous ??= { row, text };
      else if (/^[^,]*,\d*$/.test(text) || /\..*[,.]\d+$/.test(text)) seen.add('comma');
      else seen.add('point');
    }
  }
  if (!ambiguous) return new Values();

  const usual =
    sheet.delimiter === ';' || (sheet.delimiter !== ',' && ambiguous.text.includes(',')) ? 'comma' : 'point';
  const mark = seen.size === 1 ? [...seen][0] : usual;
  const isPlain = mark === 'point' && ambiguous.text.includes('.');
  const doubt = `${placeOf(sheet, ambiguous.row)}: ${quoted(ambiguous.text)} was read as ${toNumber(ambiguous.text, mark)}.`;
  return new Values(sheet.part.choose('decimal', mark, seen.size === 1 || isPlain ? undefined : doubt));
}
