import { csvLines, type Cell } from '../formats/write/csv.ts';
import { print } from './terminal.ts';

type Rows = readonly (readonly Cell[])[];

export function printCsv(rows: Rows): void {
  print(csvLines(rows).replaceAll('\r\n', '\n').trimEnd());
}

/** Text to the left, and numbers to the right under their headings. A column with nothing in it is left out. */
export function tabulate([headings, ...rows]: Rows): string {
  const columns = headings
    .map((heading, column) => ({ heading, cells: rows.map((row) => row[column]) }))
    .filter(({ cells }) => rows.length === 0 || cells.some((cell) => cell !== undefined))
    .map(({ heading, cells }) => paddedColumn(String(heading), cells));
  const lineAt = (line: number): string => columns.map((column) => column[line]).join('  ');
  return columns[0].map((_cell, line) => lineAt(line).trimEnd()).join('\n');
}

function paddedColumn(heading: string, cells: readonly Cell[]): string[] {
  const numbers = cells.filter((cell) => typeof cell === 'number');
  const decimals = numbers.every(Number.isInteger) ? 0 : 2;
  const texts = [
    heading,
    ...cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(decimals) : `${cell ?? ''}`)),
  ];
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return texts.map((text) => (numbers.length > 0 ? text.padStart(width) : text.padEnd(width)));
}
