import { ArrowDown, ArrowUp } from 'lucide-react';
import { memo, type CSSProperties, type ReactNode } from 'react';
import type { Sorting } from './arrange.ts';
import { cellText, type Column } from './column.ts';
import styles from './data-table.module.css';
import { HEADER } from './use-cursor.ts';
import { ROW_HEIGHT } from './use-viewport.ts';

interface LineProps<Row> {
  columns: readonly Column<Row, unknown>[];
  /** The indexes of the columns to draw. */
  drawn: readonly number[];
  places: readonly CSSProperties[];
  /** The active cell's column and element id, if it is in this row. */
  active: { column: number; id: string } | undefined;
}

function cellAttributes<Row>({ columns, places, active }: LineProps<Row>, index: number): object {
  return {
    className: styles.cell,
    style: places[index],
    'aria-colindex': index + 2,
    'data-column': index,
    'data-numeric': columns[index].numeric,
    ...(active?.column === index && { id: active.id, 'data-active': true }),
  };
}

export function HeaderRow<Row>(props: LineProps<Row> & { corner: string; sorting: Sorting | undefined }): ReactNode {
  const { columns, drawn, corner, sorting } = props;
  const Arrow = sorting?.descending ? ArrowDown : ArrowUp;
  const order = sorting?.descending ? 'descending' : 'ascending';
  return (
    <div role="row" aria-rowindex={1} data-row={HEADER} className={`${styles.row} ${styles.header}`}>
      <div role="columnheader" aria-colindex={1} className={styles.rowHeader} title="Select all">
        <span>{corner}</span>
      </div>
      {drawn.map((index) => {
        const { name, hint } = columns[index];
        const sorted = sorting?.column === name;
        return (
          <div
            key={index}
            role="columnheader"
            aria-sort={sorted ? order : undefined}
            title={hint ?? name}
            {...cellAttributes(props, index)}
          >
            <span>{name}</span>
            {sorted && <Arrow size={13} aria-hidden />}
          </div>
        );
      })}
    </div>
  );
}

interface BodyRowProps<Row> extends LineProps<Row> {
  index: number;
  heading: string;
  /** Undefined for the blank row, which shows `blank` instead. */
  row: Row | undefined;
  blank: { texts: readonly string[]; prompt: string } | undefined;
  /** The selected columns, if the row is selected. */
  range: { first: number; last: number } | undefined;
  editable: boolean;
  editor: ReactNode;
}

function PlainBodyRow<Row>(props: BodyRowProps<Row>): ReactNode {
  const { columns, drawn, active, index, heading, row, blank, range, editable, editor } = props;

  function content(at: number): ReactNode {
    if (row !== undefined) return columns[at].render?.(row) ?? <span>{cellText(columns[at], row)}</span>;
    if (blank?.texts.some(Boolean)) return <span>{blank.texts[at]}</span>;
    return at === 0 && <span className={styles.prompt}>{blank?.prompt}</span>;
  }

  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-selected={range !== undefined}
      data-row={index}
      className={styles.row}
      style={{ top: (index + 1) * ROW_HEIGHT }}
    >
      <div role="rowheader" aria-colindex={1} className={styles.rowHeader}>
        <span>{heading}</span>
      </div>
      {drawn.map((at) => (
        <div
          key={at}
          role="gridcell"
          aria-readonly={editable && !columns[at].parse ? true : undefined}
          data-in-range={range && at >= range.first && at <= range.last ? true : undefined}
          {...cellAttributes(props, at)}
        >
          {editor && active?.column === at ? editor : content(at)}
        </div>
      ))}
    </div>
  );
}

function sameProps<Row>(before: BodyRowProps<Row>, after: BodyRowProps<Row>): boolean {
  const { drawn, ...rest } = after;
  const sameRest = Object.entries(rest).every(([name, value]) => value === before[name as keyof typeof rest]);
  return sameRest && drawn.join() === before.drawn.join();
}

/** While the table scrolls, only the rows that come into view are drawn. */
export const BodyRow = memo(PlainBodyRow, sameProps) as typeof PlainBodyRow;
