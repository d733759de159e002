import { rounded } from '../../model/geography/geography.ts';
import { InputError } from '../../model/input-error.ts';
import { serviceRecords } from './gnpy-services.ts';
import { required } from './graph.ts';
import { plainLetters } from './headings.ts';
import type { Part } from './part.ts';
import type { LinkRecord, NodeRecord, Records } from './records.ts';
import type { Sheet } from './table/sheet.ts';
import { quoted } from './text.ts';
import { VALUES } from './values.ts';

/** What GNPy takes for a span whose distance is blank. */
const DEFAULT_SPAN_KM = 80;

interface Row {
  place: string;
  /** The first cell under a heading that starts so: the west half of the sheet repeats the east's headings. */
  cell: (heading: string) => string | undefined;
}

/** The records of a GNPy workbook; undefined if these sheets are some other workbook. */
export function readGnpyWorkbook(sheets: Sheet[], part: Part): Records | undefined {
  const spans = rowsUnder(sheets, 'links', 'nodea', 'nodez', 'fibertype');
  const cities = rowsUnder(sheets, 'nodes', 'city');
  const services = rowsUnder(sheets, 'service', 'source', 'destination', 'trxtype');
  if (!(spans && cities) && (spans || !services)) return undefined;

  const demands = (services ?? []).map(({ place, cell }) => ({
    place,
    from: required(cell('source'), place, 'Source'),
    to: required(cell('destination'), place, 'Destination'),
    amount: VALUES.size(cell('pathbandwidth'), place, 'path bandwidth') ?? 0,
  }));
  const traffic = serviceRecords(part, 'gnpy-workbook', demands);
  return spans && cities ? { ...traffic, ...collapse(cities, spans), twoWayLinks: true, lengthUnit: 'km' } : traffic;
}

function rowsUnder(sheets: Sheet[], name: string, ...headings: string[]): Row[] | undefined {
  const sheet = sheets.find(({ part }) => plainLetters(part.title) === name);
  const start = (sheet?.rows ?? [])
    .slice(0, 20)
    .findIndex(({ cells }) => headings.every((heading) => cells.map(plainLetters).includes(heading)));
  if (!sheet || start < 0) return undefined;
  const names = sheet.rows[start].cells.map(plainLetters);
  return sheet.rows.slice(start + 1).flatMap(({ number, cells }) => {
    const cell: Row['cell'] = (heading) => cells[names.findIndex((other) => other.startsWith(heading))] || undefined;
    return cell(headings[0]) ? { place: `Sheet ${sheet.part.title}, row ${number}`, cell } : [];
  });
}

/** As in GNPy, a city is a site if it is a ROADM, or if it has other than two spans and so must be one. */
function collapse(cities: Row[], spanRows: Row[]): Pick<Records, 'nodes' | 'links'> {
  const spansAt = new Map(cities.map(({ cell }) => [cell('city')!, [] as LinkRecord[]]));
  for (const { place, cell } of spanRows) {
    const [from, to] = [cell('nodea')!, required(cell('nodez'), place, 'Node Z')];
    const span = { place, from, to, length: VALUES.size(cell('distance'), place, 'distance') ?? DEFAULT_SPAN_KM };
    for (const end of [from, to]) {
      if (!spansAt.has(end)) throw new InputError(`${place}: ${quoted(end)} is not on the Nodes sheet. Add it there.`);
      spansAt.get(end)!.push(span);
    }
  }
  const nodes = cities
    .filter(({ cell }) => cell('type')?.toUpperCase() === 'ROADM' || spansAt.get(cell('city')!)!.length !== 2)
    .map(({ place, cell }): NodeRecord => {
      const [east, north] = ['longitude', 'latitude'].map((name) => VALUES.degrees(cell(name), place, name));
      return { place, id: cell('city')!, point: east === undefined || north === undefined ? undefined : [east, north] };
    });

  const sites = new Set(nodes.map((node) => node.id));
  const followed = new Set<LinkRecord>();
  const links: LinkRecord[] = [];
  for (const from of sites) {
    for (const first of spansAt.get(from)!) {
      if (followed.has(first)) continue;
      let [span, to, length] = [first, from, 0];
      for (;;) {
        followed.add(span);
        length = rounded(length + span.length!, 6);
        to = span.from === to ? span.to : span.from;
        if (sites.has(to)) break;
        span = spansAt.get(to)!.find((other) => !followed.has(other))!;
      }
      links.push({ place: first.place, from, to, length });
    }
  }
  return { nodes, links };
}
