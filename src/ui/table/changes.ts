import { InputError, isInputError } from '../../model/input-error.ts';
import { counted, listed } from '../../model/presentation/wording.ts';
import { findColumn, type Column } from './column.ts';

/** New values for one row, or for a row to be added. */
export interface RowChange<Row, Values = Partial<Row>> {
  row: Row | undefined;
  /** Where the user sees it, for messages: "Row 4", "Pasted row 2". */
  place: string;
  values: Values;
}

/** Runs `read`, and starts any refusal with the place. */
export function at<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** Reads one text for each column. Read-only columns are passed over, and in a new row empty cells take defaults. */
export function readRow<Row, Values extends object>(
  row: Row | undefined,
  place: string,
  columns: readonly (Column<Row, Values> | undefined)[],
  texts: readonly string[],
): RowChange<Row, Values> {
  const values = {} as Values;
  for (const [index, column] of columns.entries()) {
    const text = texts[index]?.trim() ?? '';
    const parse = column?.parse;
    if (!parse || (row === undefined && text === '' && !column.required)) continue;
    const parsed = at(`${place}, ${column.name}`, () => parse(text));
    Object.assign(values, parsed);
  }
  return { row, place, values };
}

export interface PasteTarget<Row, Values> {
  rows: readonly Row[];
  columns: readonly Column<Row, Values>[];
  /** The indexes of the selected rows, in order. `rows.length` is the blank row at the end. */
  selectedRows: readonly number[];
  firstColumn: number;
  lastColumn: number;
  canAdd: boolean;
}

export interface Paste<Row, Values> {
  changes: RowChange<Row, Values>[];
  /** Headings that name no column. */
  ignored: string[];
}

/**
 * What pasting a block of cells changes. One row of cells fills every selected row. A longer block runs down from the
 * selection, and past the end as new rows. Under a header row that has the required columns, all its rows are new.
 */
export function planPaste<Row, Values extends object>(
  block: readonly string[][],
  target: PasteTarget<Row, Values>,
): Paste<Row, Values> {
  const required = target.columns.filter((column) => column.required);
  const headed = target.canAdd ? headerColumns(block, target.columns) : undefined;
  const body = headed ? block.slice(1) : spreadOneCell(block, target);
  const columns = headed ?? columnsUnder(body, target);
  if (!columns.some((column) => column?.parse)) {
    throw new InputError('These cells are worked out from the design. Paste into a column that can be edited.');
  }
  const missing = required.filter((column) => !columns.includes(column)).map((column) => column.name);
  const indexes = rowsUnder(body.length, headed && missing.length === 0 ? [target.rows.length] : target.selectedRows);

  const changes = indexes.flatMap((index, position) => {
    const line = Math.min(position, body.length - 1);
    const place = `Pasted row ${line + (headed ? 2 : 1)}`;
    if (index >= target.rows.length) {
      if (body[line].every((text) => text.trim() === '')) return [];
      if (!target.canAdd) throw new InputError(`${place} falls below the table. Paste higher up, or fewer rows.`);
      if (missing.length > 0) throw new InputError(`${place} would be a new row. Include ${listed(missing)} in it.`);
    }
    return readRow(target.rows.at(index), place, columns, body[line]);
  });
  return { changes, ignored: headed ? block[0].filter((heading, index) => heading.trim() && !headed[index]) : [] };
}

function headerColumns<Row, Values>(
  block: readonly string[][],
  columns: readonly Column<Row, Values>[],
): (Column<Row, Values> | undefined)[] | undefined {
  const named = block[0].map((heading) => findColumn(columns, heading));
  const distinct = named.map((column, index) => (named.indexOf(column) === index ? column : undefined));
  const isHeader = block.length > 1 && distinct.filter(Boolean).length >= Math.min(2, named.length);
  return isHeader ? distinct : undefined;
}

function spreadOneCell<Row, Values>(block: readonly string[][], target: PasteTarget<Row, Values>): readonly string[][] {
  if (block.length > 1 || block[0].length > 1) return block;
  return [Array<string>(target.lastColumn - target.firstColumn + 1).fill(block[0][0])];
}

function columnsUnder<Row, Values>(
  block: readonly string[][],
  { columns, firstColumn }: PasteTarget<Row, Values>,
): Column<Row, Values>[] {
  const filledWidth = (cells: string[]): number => cells.findLastIndex((text) => text !== '') + 1;
  const width = block.reduce((widest, cells) => Math.max(widest, filledWidth(cells)), 0);
  if (firstColumn + width > columns.length) {
    throw new InputError(
      `The pasted cells are ${counted(width, 'column')} wide, and only ${columns.length - firstColumn} fit from ` +
        `${columns[firstColumn].name}. Paste further left, or include a header row.`,
    );
  }
  return columns.slice(firstColumn, firstColumn + Math.max(width, block[0].length));
}

function rowsUnder(height: number, selectedRows: readonly number[]): readonly number[] {
  if (height === 1 || height === selectedRows.length) return selectedRows;
  return Array.from({ length: height }, (_, offset) => selectedRows[0] + offset);
}
