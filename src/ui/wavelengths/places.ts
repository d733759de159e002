import type { KeyboardEvent } from 'react';
import { select, useSelection, type Selection } from '../../state/selection-store.ts';
import { highlightOf } from './highlight.ts';
import type { WavelengthTable } from './table.ts';

/** A place in the table. Row −1 holds the headings; wavelength −1 is the link's name and 0 its use. */
export interface Place {
  row: number;
  wavelength: number;
}

export const HEADING_ROW = -1;
export const NAME_COLUMN = -1;
export const USE_COLUMN = 0;

/** Where a key moves the cursor, as in the ARIA grid pattern; undefined for other keys. */
export function placeAfterKey(
  table: WavelengthTable,
  from: Place,
  event: KeyboardEvent,
  page: number,
): Place | undefined {
  const far = event.ctrlKey || event.metaKey ? Infinity : 0;
  const moves: Record<string, [rows: number, columns: number] | undefined> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [-far, -Infinity],
    End: [far, Infinity],
  };
  const move = moves[event.key];
  return move && withinTable(table, { row: from.row + move[0], wavelength: from.wavelength + move[1] });
}

export function withinTable(table: WavelengthTable, { row, wavelength }: Place): Place {
  return {
    row: Math.max(HEADING_ROW, Math.min(table.rowCount - 1, row)),
    wavelength: Math.max(NAME_COLUMN, Math.min(table.wavelengths, wavelength)),
  };
}

/** What a click there selects: a wavelength, a cell's lightpaths, or else the row's link. */
export function selectionAt(table: WavelengthTable, place: Place): Partial<Selection> {
  if (place.row === HEADING_ROW) return place.wavelength > 0 ? { wavelength: place.wavelength } : {};
  const row = table.row(place.row);
  const uses = place.wavelength > 0 ? table.cell(row, place.wavelength).uses : [];
  return uses.length > 0 ? { lightpaths: uses.map((use) => use.owner.key) } : { links: [row.link.id] };
}

/** Selects; with `toggle`, adds the lightpaths or links to those already selected, or takes them out. */
export function pick(picked: Partial<Selection>, toggle: boolean): void {
  const kind = picked.lightpaths ? 'lightpaths' : 'links';
  const [before, items] = [useSelection.getState()[kind], picked[kind]];
  if (!toggle || !items) return select(picked);
  select({ [kind]: [...before, ...items].filter((item) => before.includes(item) !== items.includes(item)) });
}

/** The place to bring into view for a selection: of its several, the one nearest to `near`. */
export function placeOfSelection(table: WavelengthTable, selection: Selection, near: Place): Place | undefined {
  if (selection.wavelength !== undefined) return { row: HEADING_ROW, wavelength: selection.wavelength };
  const { links, anyLightpath, has } = highlightOf(selection);
  let nearest: Place | undefined;
  const distance = (place: Place): number => Math.abs(place.row - near.row);
  const consider = (place: Place): void => {
    if (!nearest || distance(place) < distance(nearest)) nearest = place;
  };
  table.design.links.forEach((link, index) => {
    const { start, end } = table.rowsOfLink(index);
    if (links.has(link.id)) consider({ ...near, row: Math.max(start, Math.min(end - 1, near.row)) });
    if (!anyLightpath) return;
    for (const use of table.usage?.byLink.get(link.id) ?? []) {
      if (has(use.owner)) consider({ row: table.rowOfUse(index, use), wavelength: use.hop.wavelength });
    }
  });
  return nearest;
}
