import type { ReactNode } from 'react';

export type CellValue = string | number | undefined;

export interface Column<Row, Values = Partial<Row>> {
  name: string;
  /** The least width in pixels. Spare room is shared in proportion. */
  width: number;
  /** What is sorted, filtered, copied and edited. */
  value: (row: Row) => CellValue;
  /** What is drawn, where that is more than the value. */
  render?: (row: Row) => ReactNode;
  /** Aligned to the right. */
  numeric?: boolean;
  /** A line of help on the heading. */
  hint?: string;
  /** Makes the column editable. Throws an InputError that gives the remedy; the table adds the place. */
  parse?: (text: string) => Values;
  /** A new row cannot exist without it. */
  required?: boolean;
  /** Offered while typing. */
  suggestions?: readonly string[];
  /** Space steps through these. */
  choices?: readonly string[];
  /** Other headings that mean this column in pasted cells. */
  aliases?: readonly string[];
}

export function cellText<Row>(column: Column<Row, unknown>, row: Row): string {
  return String(column.value(row) ?? '');
}

/** A name without what people vary freely: case, spaces and punctuation. */
function plainHeading(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function findColumn<Found extends Pick<Column<never>, 'name' | 'aliases'>>(
  columns: readonly Found[],
  heading: string,
): Found | undefined {
  const wanted = plainHeading(heading);
  return columns.find(({ name, aliases = [] }) => [name, ...aliases].some((known) => plainHeading(known) === wanted));
}
