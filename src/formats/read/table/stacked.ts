import { columnCalled, plainLetters } from '../headings.ts';
import type { Column } from '../settings.ts';
import { isComment, widthOf, type Row, type Sheet } from './sheet.ts';

type Holds = NonNullable<Sheet['holds']>;

const MOST_SECTIONS = 12;
const TITLES: [Holds, RegExp][] = [
  ['nodes', /^(?:nodes?|sites|vertices|cities|locations)(?:list|table|section)?\d*$/],
  ['links', /^(?:links?|edges?|spans|arcs|cables)(?:list|table|section)?\d*$/],
  ['traffic', /^(?:demands?|traffic|services|requests|circuits)(?:list|table|section|matrix)?\d*$/],
];
/** A heading has no figures, but for the 1 and 2 of two ends. */
const OF_DATA = /^[\d.-]|\d\d|[03-9]/;

interface Section {
  holds?: Holds;
  header?: Row;
  rows: Row[];
  dataCount: number;
}

/** The tables that stand one under another in a sheet, each under its own headings or a title such as "Links". */
export function unstacked(sheet: Sheet): Sheet[] {
  const tagged = byTag(sheet);
  if (tagged) return tagged;
  const headers = headerRows(sheet);
  const sections: Section[] = [{ rows: [], dataCount: 0 }];
  for (const row of sheet.rows) {
    const holds = titleIn(sheet, row);
    const last = sections.at(-1)!;
    const isNewHeader = headers.has(row) && row.cells.join() !== last.header?.cells.join();
    const hasBegun = last.dataCount > 0 && Boolean(last.holds ?? last.header);
    if (hasBegun && ((holds && holds !== last.holds) || isNewHeader)) sections.push({ rows: [], dataCount: 0 });
    if (sections.length > MOST_SECTIONS) return [sheet];
    const section = sections.at(-1)!;
    if (holds) section.holds = holds;
    else section.rows.push(row);
    if (headers.has(row)) section.header = row;
    else if (!holds && !isComment(sheet, row) && (section.holds ?? section.header)) section.dataCount++;
  }
  const filled = sections.filter(({ dataCount }) => dataCount > 0);
  if (filled.length < 2) return [sheet];
  return filled.map(({ holds, header, rows }) => {
    const title = `${sheet.inWorkbook ? `${sheet.part.title} ` : ''}from row ${(header ?? rows[0]).number}`;
    return { ...sheet, part: sheet.part.sheet(title), rows, holds };
  });
}

/** Where each row starts with its kind, as in `node, 1, …` and `link, 1, 2, …`, the rows of each kind without it. */
function byTag(sheet: Sheet): Sheet[] | undefined {
  const sections = new Map<Holds, Row[]>();
  for (const row of sheet.rows) {
    if (isComment(sheet, row)) continue;
    const tag = row.cells[0].toLowerCase();
    const holds = tag === 'no' ? 'nodes' : TITLES.find(([, pattern]) => pattern.test(tag))?.[0];
    if (!holds || /\d/.test(tag) || widthOf(row) < 2) return undefined;
    const untagged = { number: row.number, cells: row.cells.slice(1) };
    if (!sections.get(holds)?.push(untagged)) sections.set(holds, [untagged]);
  }
  const areTables = sections.size > 1 && [...sections.values()].some((rows) => rows.length > 1);
  return areTables
    ? Array.from(sections, ([holds, rows]) => ({ ...sheet, part: sheet.part.sheet(holds), rows, holds }))
    : undefined;
}

function titleIn(sheet: Sheet, row: Row): Holds | undefined {
  const isMarked = isComment(sheet, row) || /^[*[]/.test(row.cells[0]);
  if (widthOf(row) > (isMarked ? 3 : 1)) return undefined;
  const text = plainLetters(row.cells.join(''));
  return TITLES.find(([, pattern]) => pattern.test(text) && (isMarked || !/\d/.test(text)))?.[0];
}

/** Rows that head two ends, or nodes and their places, in words that are no node's name. */
function headerRows({ rows }: Sheet): Set<Row> {
  const known = new Map<string, Column | undefined>();
  const columnOf = (cell: string): Column | undefined =>
    (known.has(cell) ? known : known.set(cell, columnCalled(cell))).get(cell);
  const headers = new Set(
    rows.filter(({ cells }) => {
      if (cells.some((cell) => OF_DATA.test(cell))) return false;
      const has = (...wanted: Column[]): boolean => cells.some((cell) => wanted.includes(columnOf(cell)!));
      return (has('from') && has('to')) || (has('name', 'id') && has('lat', 'x', 'converter', 'regenerator'));
    }),
  );
  if (headers.size === 0) return headers;
  const ends = new Set(
    [...headers].flatMap(({ cells }) => cells.filter((cell) => /^(?:from|to)$/.test(columnOf(cell) ?? ''))),
  );
  const names = new Set(rows.flatMap((row) => (headers.has(row) ? [] : row.cells.filter((cell) => ends.has(cell)))));
  return new Set([...headers].filter(({ cells }) => !cells.some((cell) => names.has(cell))));
}
