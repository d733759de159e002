import { InputError } from '../../../model/input-error.ts';
import { counted, formatNumber } from '../../../model/presentation/wording.ts';
import { lengthUnitIn, trafficUnitIn } from '../headings.ts';
import type { Ends, NodeRecord, Records } from '../records.ts';
import type { Column } from '../settings.ts';
import { checkRecordCounts } from '../size-limits.ts';
import { quoted } from '../text.ts';
import { GBPS_IN, KM_IN } from '../units.ts';
import type { Values } from '../values.ts';
import { chooseColumns, type ListKind, type Positions } from './columns.ts';
import type { Outline } from './outline.ts';
import { placeOf, SPREADSHEET_ERROR, valuesFor, widthOf, type Row, type Sheet } from './sheet.ts';

const NUMERIC_COLUMNS: Column[] = ['fibres', 'length', 'fibreCost', 'amount', 'lat', 'lon', 'x', 'y'];
const WITH_UNIT = /^([\d.,\s]*\d) ?([a-z/]+)$/i;
const TOTAL = /^(?:grand )?(?:totals?|sum|summe|gesamt|yhteensä)\b/i;

/** A table with one link, demand or node a row. */
export function readList(sheet: Sheet, outline: Outline, kind: ListKind): Records {
  if (outline.body.length === 0)
    throw new InputError('The table has no rows of data. Check that it was saved in full.');
  checkRecordCounts(kind === 'nodes' ? outline.body.length : 0, kind === 'links' ? outline.body.length : 0);
  const list = new List(sheet, outline, chooseColumns(sheet, outline, kind));
  const format = sheet.inWorkbook ? 'workbook' : 'table';
  const empty: Records = { part: sheet.part, format, nodes: [], links: [], demands: [], typedEnds: true };
  for (const row of outline.titles.filter((title) => widthOf(title) > 1).slice(0, 3)) {
    sheet.part.warn(`${placeOf(sheet, row)}: ${quoted(row.cells.join(' ').trim())} was passed over as a title.`);
  }
  return { ...empty, ...sheet.known, ...list[kind]() };
}

class List {
  private readonly sheet: Sheet;
  private readonly outline: Outline;
  private readonly positions: Positions;
  private readonly values: Values;

  constructor(sheet: Sheet, outline: Outline, positions: Positions) {
    this.sheet = sheet;
    this.outline = outline;
    this.positions = positions;
    const numeric = NUMERIC_COLUMNS.flatMap((column) => positions[column] ?? []);
    this.values = valuesFor(sheet, outline.body, numeric);
  }

  links(): Partial<Records> {
    const { values } = this;
    const lengthUnit = this.unitOf('length', lengthUnitIn);
    const links = this.mapPairs((row, { place, from, to }) => ({
      place,
      from,
      to,
      fibres: values.count(this.cell(row, 'fibres'), place, 'fibre count'),
      length: this.measure(row, place, 'length', (unit) => KM_IN[lengthUnitIn(unit)!] / KM_IN[lengthUnit ?? 'km']),
      fibreCost: values.size(this.cell(row, 'fibreCost'), place, 'fibre cost'),
      reserved: values.wavelengths(this.cell(row, 'reserved'), place),
      riskGroups: values.names(this.cell(row, 'riskGroups')),
    }));
    const [nodeCount, linkCount] = this.outline.counts;
    if (linkCount !== undefined) this.checkCount(linkCount, [links.length, 2 * links.length, links.length / 2], 'link');
    return { links, lengthUnit, nodes: numberedNodes(nodeCount, links) };
  }

  traffic(): Partial<Records> {
    const rates: Record<string, number> = GBPS_IN;
    const trafficUnit = this.positions.amount === undefined ? 'lightpaths' : this.unitOf('amount', trafficUnitIn);
    const scaleOf = (unit: string): number => rates[trafficUnitIn(unit)!] / rates[trafficUnit!];
    const unstated: string[] = [];
    const demands = this.mapPairs((row, { place, from, to }) => {
      const amount = this.measure(row, place, 'amount', scaleOf);
      if (amount === undefined && this.positions.amount !== undefined) unstated.push(place);
      return {
        place,
        from,
        to,
        amount: amount ?? 1,
        protection: this.values.protection(this.cell(row, 'protection'), place),
      };
    });
    if (unstated.length > 0) {
      this.sheet.part.warn(
        `${unstated[0]}: the amount is empty, and was taken as 1 (${counted(unstated.length, 'row')} in all).`,
      );
    }
    if (this.outline.counts.length > 0) this.checkCount(this.outline.counts.at(-1)!, [demands.length], 'request');
    return { demands, trafficUnit };
  }

  nodes(): Partial<Records> {
    const { values } = this;
    const rows = this.outline.body.filter(({ cells }) => !/^total$/i.test(cells[0]));
    const nodes = rows.map((row): NodeRecord => {
      const place = placeOf(this.sheet, row);
      const name = this.cell(row, 'name');
      const id = nodeIn(this.cell(row, 'id') || name);
      if (!id) throw new InputError(`${place}: the node has no name. Fill it in, or choose another column.`);
      return {
        place,
        id,
        name,
        lat: values.degrees(this.cell(row, 'lat'), place, 'latitude'),
        lon: values.degrees(this.cell(row, 'lon'), place, 'longitude'),
        x: values.number(this.cell(row, 'x'), place, 'x'),
        y: values.number(this.cell(row, 'y'), place, 'y'),
        converter: values.flag(this.cell(row, 'converter'), place, 'converter'),
      };
    });
    return { nodes };
  }

  private cell(row: Row, column: Column): string | undefined {
    return row.cells[this.positions[column] ?? -1];
  }

  /** The unit in the column's heading, or else in the first cell that has one. */
  private unitOf<Unit>(column: Column, unitIn: (text: string) => Unit | undefined): Unit | undefined {
    const { header, body } = this.outline;
    const stated = unitIn((header && this.cell(header, column)) ?? '');
    const cell = stated ? undefined : body.find((row) => WITH_UNIT.test(this.cell(row, column) ?? ''));
    return cell ? unitIn(this.cell(cell, column)!) : stated;
  }

  /** A number in the column's unit, though the cell may bring its own: "800 m", "100G". */
  private measure(row: Row, place: string, column: Column, scaleOf: (unit: string) => number): number | undefined {
    const text = this.cell(row, column);
    const [, digits, unit] = (text && WITH_UNIT.exec(text)) || [];
    const scale = unit ? scaleOf(unit) : NaN;
    const value = this.values.size(scale ? digits : text, place, column);
    return value && value * (scale || 1);
  }

  /** Reads each row that has two ends. Totals, and notes under the last such row, are passed over. */
  private mapPairs<Item>(read: (row: Row, ends: Ends) => Item): Item[] {
    const { sheet, outline } = this;
    const last = outline.body.findLastIndex((row) => this.cell(row, 'from') && this.cell(row, 'to'));
    if (last < 0) {
      throw new InputError(
        'No row names two nodes. List one link or demand a row, with columns such as "from" and "to".',
      );
    }
    const items: Item[] = [];
    for (const [index, row] of outline.body.entries()) {
      const [place, from, to] = [placeOf(sheet, row), nodeIn(this.cell(row, 'from')), nodeIn(this.cell(row, 'to'))];
      const isRagged = sheet.delimiter && outline.header && widthOf(row) > outline.header.cells.length;
      if (isRagged) {
        throw new InputError(
          `${place}: the row has more cells than the header. Put quotes round any cell that holds ${quoted(sheet.delimiter!)}.`,
        );
      }
      const text = (): string => row.cells.filter(Boolean).join(' ');
      if (from && to) items.push(read(row, { place, from, to }));
      else if (TOTAL.test(text())) continue;
      else if (index > last && index < last + 5)
        sheet.part.warn(`${place}: ${quoted(text())} was passed over as a note.`);
      else throw new InputError(`${place}: ${quoted(text())} does not name two nodes. Complete the row, or remove it.`);
    }
    return items;
  }

  private checkCount(announced: number, accepted: number[], what: string): void {
    if (accepted.includes(announced)) return;
    throw new InputError(
      `The count line announces ${counted(announced, what)}, but the file lists ${formatNumber(accepted[0])}. ` +
        'If the file is whole, correct or remove that line.',
    );
  }
}

/** The node that a cell names, if any. Programs that hold a table as decimals write node 7 as 7.0 or 7.0e+00. */
function nodeIn(cell: string | undefined): string | undefined {
  if (!cell || /^(?:-|NaN|n\/a)$/.test(cell) || SPREADSHEET_ERROR.test(cell)) return undefined;
  const isPaddedNumber = /^\d+\.0+$|^\d(?:\.\d+)?e\+\d\d$/i.test(cell) && Number.isInteger(Number(cell));
  return isPaddedNumber ? String(Number(cell)) : cell;
}

/** With a count line, numbered nodes exist even where no link touches them. */
function numberedNodes(count: number | undefined, links: Ends[]): NodeRecord[] {
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  const first = ends.has('0') ? 0 : 1;
  const isInRange = (end: string): boolean => /^(?:0|[1-9]\d*)$/.test(end) && Number(end) < first + count!;
  if (count === undefined || ![...ends].every(isInRange)) return [];
  checkRecordCounts(count, 0);
  return Array.from({ length: count }, (_, index) => ({ place: 'The count line', id: String(first + index) }));
}
