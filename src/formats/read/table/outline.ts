import { columnCalled } from '../headings.ts';
import { isBlank } from '../values.ts';
import { isComment, isNumber, widthOf, type Row, type Sheet } from './sheet.ts';

/** Titles and headers are looked for among this many rows. */
const TOP_ROWS = 30;
const SAMPLE_ROWS = 500;
const UNIT = /^[([].*[)\]]$|^(?:k?m|mi|miles|[kmgt]?(?:bps|b(?:it)?\/s)|deg|degrees|°|pcs|%)$/i;

/** Where a list's data starts, and what stands above it. */
export interface Outline {
  header?: Row;
  /** The numbers on the count lines: nodes, links or requests. */
  counts: number[];
  body: Row[];
  /** Rows above the data that were passed over. */
  titles: Row[];
}

export function outlineOf(sheet: Sheet): Outline {
  const { part } = sheet;
  const firstRow = part.setting('header');
  const named = firstRow === undefined || firstRow === 'names' ? namedHeader(sheet) : undefined;
  if (named) return named;

  const rows = sheet.rows.filter((row) => !isComment(sheet, row)).map(withoutRemark);
  const start = dataStart(rows);
  const above = rows.slice(0, start);
  const body = rows.slice(start);
  const isCountLine = (row: Row): boolean => widthOf(row) <= 2 && row.cells.slice(0, widthOf(row)).every(isWhole);
  const counts = above.filter(isCountLine).flatMap((row) => row.cells.filter(Boolean).map(Number));
  const titles = above.filter((row) => !isCountLine(row));
  if (body.length === 0) return { counts, body, titles };

  // The row that is in doubt: one that fits the data, or one just above it that is as wide.
  const misfit = above.at(-1);
  if (misfit && misfit === titles.at(-1) && widthOf(misfit) >= widthOf(body[0])) {
    const isHeader = part.choose('header', 'names') !== 'data';
    titles.pop();
    return isHeader ? { header: misfit, counts, body, titles } : { counts, body: [misfit, ...body], titles };
  }
  if (counts.length > 0) return { counts, body, titles };
  const [first, ...rest] = body;
  const guess = isCountLine(first) && countsWhatFollows(first, rest) ? 'counts' : 'data';
  const isForeign = guess === 'data' && looksLikeNames(first, rest);
  const doubt = isForeign ? `The first row (${first.cells.join(', ')}) was taken as column names.` : undefined;
  const role = part.choose('header', isForeign ? 'names' : guess, doubt);
  if (role === 'data') return { counts, body, titles };
  if (role === 'names') return { header: first, counts, body: rest, titles };
  return { counts: first.cells.filter(isWhole).map(Number), body: rest, titles };
}

function isWhole(text: string): boolean {
  return /^\d+$/.test(text);
}

/** `1 2 100 # a remark`, and NetworkX's `1 2 {'weight': 100}`, as plain cells. */
function withoutRemark(row: Row): Row {
  const end = row.cells.findIndex((cell) => cell === '#' || cell.startsWith('{'));
  if (end < 2) return row;
  const length = /^\{.*?'(?:weight|length|distance|dist|km)': ([\d.]+)/.exec(row.cells.slice(end, end + 50).join(' '));
  return { number: row.number, cells: [...row.cells.slice(0, end), ...(length ? [length[1]] : [])] };
}

/** A header that names both ends of a link, or a node and something of it, in words that we know. */
function namedHeader(sheet: Sheet): Outline | undefined {
  for (const [index, row] of sheet.rows.slice(0, TOP_ROWS).entries()) {
    const header = spacedHeader(sheet, row);
    const columns = header.cells.map(columnCalled);
    const has = (...wanted: string[]): boolean => columns.some((column) => wanted.includes(column ?? ''));
    const key =
      has('from') && has('to')
        ? columns.indexOf('from')
        : columns.findIndex((column) => column === 'name' || column === 'id');
    const known = columns.filter(Boolean).length;
    const isNodeList =
      !has('from', 'to') && (known >= 2 || (index === 0 && widthOf(row) === 1 && widthOf(sheet.rows.at(-1)!) === 1));
    if (key < 0 || !(columns[key] === 'from' || isNodeList) || header.cells.some(isNumber)) continue;

    const below = sheet.rows.slice(index + 1).filter((other) => !isComment(sheet, other));
    // "Node A, Node B" may be the first link, and a comment may describe more than the rows have.
    const isData = (other: Row): boolean => other.cells.includes(header.cells[key]) && !sameCells(other, row);
    if (
      below.slice(0, SAMPLE_ROWS).some(isData) ||
      (/^\D*[1a]$/i.test(header.cells[key]) && isSequel(header, key, below))
    )
      continue;
    if (isComment(sheet, row) && (known < widthOf(header) || widthOf(below[0] ?? header) !== known)) continue;
    const body = below.filter((other) => !sameCells(other, row));
    return withUnitsRow({ header, counts: [], body, titles: [] });
  }
  return undefined;
}

/** A row of units under the header is part of it. */
function withUnitsRow(outline: Outline & { header: Row }): Outline {
  const { header, body } = outline;
  const units = body[0]?.cells ?? [];
  if (!units.every((cell) => isBlank(cell) || UNIT.test(cell)) || units.slice(0, 2).every((cell) => UNIT.test(cell)))
    return outline;
  const cells = header.cells.map((heading, at) => (isBlank(units[at]) ? heading : `${heading} (${units[at]})`));
  return { ...outline, header: { number: header.number, cells }, body: body.slice(1) };
}

/** Whether the cell beside the key comes again below, as "Node2" does after "Node1, Node2". */
function isSequel(header: Row, key: number, below: Row[]): boolean {
  return below
    .slice(0, SAMPLE_ROWS)
    .some((row) => row.cells.includes(header.cells[key + 1]) && !sameCells(row, header));
}

function sameCells(one: Row, other: Row): boolean {
  return one.cells[0] === other.cells[0] && one.cells.every((cell, index) => cell === other.cells[index]);
}

/** Where white space parts the cells, `# from to length (km)` has three. */
function spacedHeader(sheet: Sheet, row: Row): Row {
  if (sheet.delimiter || sheet.inWorkbook) return row;
  const cells: string[] = [];
  for (const cell of row.cells) {
    if (/^[([]/.test(cell) && cells.length > 0) cells.push(`${cells.pop()} ${cell}`);
    else if (!/^[#%/]+$/.test(cell)) cells.push(cell);
  }
  return { number: row.number, cells };
}

/** The first row that has two cells, and numbers wherever most rows have them. */
function dataStart(rows: Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const lower = sample.slice(sample.length >> 1);
  const width = Math.min(TOP_ROWS, Math.max(0, ...lower.map(widthOf)));
  const columns = Array.from({ length: width }, (_, column) => column);
  const numeric = columns.filter(
    (column) => lower.filter((row) => isNumber(row.cells[column])).length > lower.length / 2,
  );
  const isPair = (row: Row): boolean => widthOf(row) === 2 && row.cells.slice(0, 2).every(isWhole);
  const fits = (row: Row, index: number): boolean =>
    row.cells.filter(Boolean).length >= 2 &&
    numeric.every((column) => isNumber(row.cells[column]) || isBlank(row.cells[column])) &&
    !(width > 2 && isPair(row) && countsWhatFollows(row, rows.slice(index + 1)));
  const start = rows.slice(0, TOP_ROWS).findIndex(fits);
  return start < 0 ? 0 : start;
}

/** `14 42` looks like a link, unless the rest has 14 nodes or so, and either 42 links or no node 42. */
function countsWhatFollows({ cells }: Row, rest: Row[]): boolean {
  const [nodes, links] = cells.map(Number);
  const ends = new Set<string>();
  for (const row of rest) ends.add(row.cells[0]).add(row.cells[1]);
  if (rest.length === 0 || ends.size > nodes) return false;
  const highest = [...ends].reduce((most, end) => Math.max(most, Number(end) || 0), 0);
  if (highest > nodes) return links === rest.length;
  return [links, 2 * links, links / 2].includes(rest.length) || (links > nodes + 1 && links > rest.length);
}

/** Words at both ends that no other row has: a link that touches no other is less likely than a foreign header. */
function looksLikeNames({ cells }: Row, rest: Row[]): boolean {
  if (rest.length < 2 || cells.some((cell) => /\d/.test(cell)) || cells.slice(0, 2).every((cell) => cell.length < 2))
    return false;
  return !rest.some((row) => row.cells.includes(cells[0]) || row.cells.includes(cells[1]));
}
