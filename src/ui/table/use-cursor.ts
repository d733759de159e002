import { useMemo, useState } from 'react';

/** The heading row's index. The blank row for additions, if there is one, has the index `rows.length`. */
export const HEADER = -1;

export interface Cell {
  row: number;
  column: number;
}

/** The keys of the selected rows, when other views share them. */
export interface RowSelection {
  keys: readonly string[];
  /** Where the cursor goes when another view selects; by default it keeps its column. */
  column?: number;
  onChange: (keys: string[], columns: { first: number; last: number }) => void;
}

export interface Cursor {
  active: Cell;
  /** Undefined on the headings and the blank row. */
  activeKey: string | undefined;
  firstColumn: number;
  lastColumn: number;
  selected: ReadonlySet<string>;
  /** Rows were chosen as rows, rather than as cells. */
  wholeRows: boolean;
  /** The indexes of the rows that an edit or a copy applies to. */
  selectedRows: () => number[];
  /** The indexes of the selected rows that the filter shows, wherever the cursor is. */
  markedRows: () => number[];
  moveTo: (cell: Cell, manner?: Manner) => void;
  /** Moves to a row that the table may not list until it is next drawn. */
  follow: (key: string, column: number) => void;
  selectAll: () => void;
  clear: () => void;
}

export interface Manner {
  extend?: boolean;
  toggle?: boolean;
  wholeRows?: boolean;
}

/** A cell that stays with its row through sorting and edits, and falls back on its index when the row goes. */
interface Mark extends Cell {
  key: string | undefined;
}

interface Marks {
  active: Mark;
  anchor: Mark;
  wholeRows: boolean;
  /** The selection that these marks go with. Any other came from another view. */
  keys: readonly string[];
}

const START: Mark = { row: 0, column: 0, key: undefined };
const BLANK_ROW = Number.MAX_SAFE_INTEGER;
const NO_KEYS: readonly string[] = [];

interface Shape<Row> {
  rows: readonly Row[];
  rowKey: (row: Row) => string;
  lastRow: number;
  columnCount: number;
  selection: RowSelection | undefined;
}

/** The active cell and the selected range of a table. */
export function useCursor<Row>({ rows, rowKey, lastRow, columnCount, selection }: Shape<Row>): Cursor {
  const [marks, setMarks] = useState<Marks>({ active: START, anchor: START, wholeRows: false, keys: NO_KEYS });
  const keys = selection?.keys ?? marks.keys;
  const selected = useMemo(() => new Set(keys), [keys]);

  const keyAt = (row: number): string | undefined => (row >= 0 && row < rows.length ? rowKey(rows[row]) : undefined);
  const markAt = ({ row, column }: Cell): Mark => ({
    row: row === rows.length ? BLANK_ROW : row,
    column,
    key: keyAt(row),
  });
  const clamp = ({ row, column }: Cell): Cell => ({
    row: Math.max(HEADER, Math.min(row, lastRow)),
    column: Math.max(0, Math.min(column, columnCount - 1)),
  });
  function locate({ row, column, key }: Mark): Cell {
    const found = key === undefined || keyAt(row) === key ? row : rows.findIndex((other) => rowKey(other) === key);
    return clamp({ row: found < 0 ? row : found, column });
  }
  const active = locate(marks.active);
  const anchor = locate(marks.anchor);

  if (keys !== marks.keys) {
    const row = keys.length > 0 ? rows.findIndex((other) => selected.has(rowKey(other))) : -1;
    const mark = row < 0 ? marks.active : markAt({ row, column: selection?.column ?? active.column });
    setMarks({ active: mark, anchor: mark, wholeRows: false, keys });
  }

  function columnsOf(range: Omit<Marks, 'keys'>): { first: number; last: number } {
    const ends = range.wholeRows ? [0, columnCount - 1] : [clamp(range.active).column, clamp(range.anchor).column];
    return { first: Math.min(...ends), last: Math.max(...ends) };
  }

  function choose(next: Omit<Marks, 'keys'>, chosen: string[]): void {
    setMarks({ ...next, keys: chosen });
    selection?.onChange(chosen, columnsOf(next));
  }

  function moveTo(cell: Cell, { extend, toggle, wholeRows = false }: Manner = {}): void {
    const to = clamp(extend ? { ...cell, row: Math.max(0, Math.min(cell.row, rows.length - 1)) } : cell);
    const mark = markAt(to);
    if (extend) {
      const range = rows.slice(Math.max(0, Math.min(anchor.row, to.row)), Math.max(anchor.row, to.row) + 1);
      choose({ active: mark, anchor: marks.anchor, wholeRows: wholeRows || marks.wholeRows }, range.map(rowKey));
    } else if (to.row === HEADER) {
      setMarks({ active: mark, anchor: mark, wholeRows, keys });
    } else {
      const others = toggle ? keys.filter((key) => key !== mark.key) : [];
      const dropped = mark.key === undefined || (toggle && selected.has(mark.key));
      choose({ active: mark, anchor: mark, wholeRows }, dropped ? others : [...others, mark.key!]);
    }
  }

  function selectedRows(): number[] {
    const key = keyAt(active.row);
    if (key === undefined || !selected.has(key) || selected.size === 1) return [Math.max(0, active.row)];
    return markedRows();
  }

  function markedRows(): number[] {
    return [...rows.keys()].filter((row) => selected.has(rowKey(rows[row])));
  }

  return {
    active,
    activeKey: keyAt(active.row),
    firstColumn: columnsOf(marks).first,
    lastColumn: columnsOf(marks).last,
    selected,
    wholeRows: marks.wholeRows,
    selectedRows,
    markedRows,
    moveTo,
    follow(key, column) {
      const mark = { row: rows.length, column, key };
      choose({ active: mark, anchor: mark, wholeRows: false }, [key]);
    },
    selectAll() {
      const mark = markAt({ ...active, row: Math.max(0, Math.min(active.row, rows.length - 1)) });
      choose({ active: mark, anchor: mark, wholeRows: true }, rows.map(rowKey));
    },
    clear: () => choose({ active: marks.active, anchor: marks.active, wholeRows: false }, []),
  };
}
