import { InputError } from '../../../model/input-error.ts';
import { listed } from '../../../model/presentation/wording.ts';
import { columnCalled, isWeight, plainLetters } from '../headings.ts';
import { COLUMNS, type Column } from '../settings.ts';
import { quoted } from '../text.ts';
import { isBlank } from '../values.ts';
import type { Outline } from './outline.ts';
import { isNumber, widthOf, type Sheet } from './sheet.ts';

export type ListKind = 'links' | 'traffic' | 'nodes';
export type Positions = Partial<Record<Column, number>>;

const SAMPLE_ROWS = 200;
const MOST_COLUMNS = 200;
const COLUMNS_OF: Record<ListKind, Column[]> = {
  links: ['from', 'to', 'fibres', 'length', 'reserved', 'riskGroups', 'fibreCost'],
  traffic: ['from', 'to', 'amount', 'protection'],
  nodes: ['name', 'id', 'lat', 'lon', 'x', 'y', 'converter'],
};

/** Finds each column by the user's choice, its heading or its position, and shows the user what was found. */
export function chooseColumns({ part }: Sheet, outline: Outline, kind: ListKind): Positions {
  const { header, body } = outline;
  const sample = [...(header ? [header] : []), ...body.slice(0, SAMPLE_ROWS)];
  const width = Math.min(MOST_COLUMNS, Math.max(0, ...sample.map(widthOf)));
  const headings = Array.from({ length: width }, (_, index) => header?.cells[index] ?? '');
  const labels = headings.map((heading, index) => heading || `Column ${index + 1}`);

  const guessed = byHeading(outline, headings, kind);
  const byPosition = fillByPosition(guessed, outline, headings, kind);
  const chosen: Positions = {};
  for (const column of COLUMNS_OF[kind]) {
    const wish = part.setting(`${column}Column`);
    if (wish !== undefined) chosen[column] = wish === 'none' ? undefined : positionOf(wish, labels);
  }
  const positions: Positions = {};
  const taken = new Set<number | undefined>(Object.values(chosen));
  for (const column of COLUMNS_OF[kind]) {
    const isGuess = !(column in chosen);
    const position = isGuess && !taken.has(guessed[column]) ? guessed[column] : chosen[column];
    positions[column] = position;
    const isDoubtful = isGuess && position !== undefined && header && byPosition.includes(column);
    // With nothing left to choose from, a control for an optional column would only be noise.
    if (position === undefined && isGuess && width <= 2 && kind !== 'nodes' && column !== 'to') continue;
    part.report({
      setting: `${column}Column`,
      label: COLUMNS[column],
      value: position === undefined ? 'none' : String(position + 1),
      choices: [{ value: 'none', label: 'None' }, ...labels.map((label, at) => ({ value: String(at + 1), label }))],
      doubt: isDoubtful ? `${quoted(labels[position])} was taken as ${quoted(COLUMNS[column])}.` : undefined,
    });
  }

  const used = new Set(Object.values(positions));
  const unread = labels.filter(
    (label, at) => !used.has(at) && columnCalled(label) !== 'id' && body.some((row) => row.cells[at]),
  );
  if (unread.length > 0) part.warn(`Not read: ${listed(unread.map(quoted))}.`);
  return positions;
}

function positionOf(wish: string, labels: string[]): number {
  const position = /^\d+$/.test(wish) ? Number(wish) - 1 : labels.map(plainLetters).indexOf(plainLetters(wish));
  if (position >= 0 && position < labels.length) return position;
  throw new InputError(`There is no column ${quoted(wish)}. Choose from ${listed(labels, 12)}.`);
}

function holdsNumbers({ body }: Outline, position: number): boolean {
  const cells = body.slice(0, SAMPLE_ROWS).map((row) => row.cells[position]);
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled.filter((cell) => isNumber(cell) || /^[\d.,]+ ?[a-z/]+$/i.test(cell)).length > filled.length / 2;
}

function byHeading(outline: Outline, headings: string[], kind: ListKind): Positions {
  const positions: Positions = {};
  for (const [position, heading] of headings.entries()) {
    const column = columnCalled(heading);
    if (!column || !COLUMNS_OF[kind].includes(column)) continue;
    // "Demand" may head the rows' names, and "Fibre" a type.
    const mayBeWords = /^(?:demand|fib(?:re|er))$/i.test(heading);
    if (mayBeWords && (!holdsNumbers(outline, position) || (position === 0 && column === 'amount'))) continue;
    positions[column] ??= position;
  }
  return positions;
}

/** Completes the positions from the usual order of columns, and returns those that it filled in. */
function fillByPosition(positions: Positions, outline: Outline, headings: string[], kind: ListKind): Column[] {
  const isUnderstood = 'from' in positions && 'to' in positions;
  const free = [...headings.keys()].filter(
    (at) =>
      !Object.values(positions).includes(at) &&
      columnCalled(headings[at]) !== 'id' &&
      outline.body.slice(0, SAMPLE_ROWS).some((row) => row.cells[at]),
  );
  const filled: Column[] = [];
  const fill = (column: Column, fits: (position: number) => boolean = () => true): void => {
    const index = column in positions ? -1 : free.findIndex(fits);
    if (index < 0) return;
    [positions[column]] = free.splice(index, 1);
    filled.push(column);
  };
  const isNumeric = (at: number): boolean => holdsNumbers(outline, at);

  if (kind === 'nodes') {
    if (!('id' in positions)) fill('name');
    if (!outline.header) for (const column of ['lat', 'lon'] as const) fill(column, isNumeric);
    return filled;
  }
  if (!('from' in positions || 'to' in positions)) free.splice(0, firstEndColumn(outline, free));
  fill('from');
  fill('to');
  const isKnownAs = (at: number): boolean =>
    isWeight(headings[at]) || (kind === 'traffic' && /capacity/i.test(headings[at]));
  fill(kind === 'links' ? 'length' : 'amount', (at) => isNumeric(at) && (!isUnderstood || isKnownAs(at)));
  return filled;
}

/** The two ends stand side by side and share names, which a column that only labels the rows does not. */
function firstEndColumn({ header, body }: Outline, free: number[]): number {
  const columns = free.map((at) => body.slice(0, SAMPLE_ROWS).map((row) => row.cells[at]));
  const countsRows = (cells: string[]): boolean => cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  const isText = (cells: string[]): boolean => !cells.some(isNumber);
  const startsPair = (cells: string[], index: number): boolean => {
    const next = columns[index + 1];
    if (!next || (header && countsRows(cells))) return false;
    return cells.some((cell) => next.includes(cell)) && (Boolean(header) || index === 0 || isText(cells));
  };
  return Math.max(0, columns.findIndex(startsPair));
}
