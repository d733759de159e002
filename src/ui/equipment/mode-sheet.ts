import type { Design, Mode } from '../../model/design.ts';
import { changeMode, setModes } from '../../model/edits/equipment.ts';
import { parseOptionalNumber } from '../table/cell-parsers.ts';
import type { RowChange } from '../table/changes.ts';
import type { Column } from '../table/column.ts';
import type { Revision } from '../table/design-editing.ts';

/** Any number is read, so that the model's own check refuses it, with the mode's name. */
function figureColumn(
  field: Exclude<keyof Mode, 'name'>,
  look: Pick<Column<Mode>, 'name' | 'hint' | 'required' | 'aliases'>,
): Column<Mode> {
  return {
    ...look,
    width: 84,
    numeric: true,
    value: (mode) => mode[field],
    parse: (text) => ({ [field]: parseOptionalNumber(text, {}) }),
  };
}

export const MODE_COLUMNS: Column<Mode>[] = [
  {
    name: 'Name',
    width: 220,
    required: true,
    aliases: ['mode', 'format'],
    value: ({ name }) => name,
    parse: (name) => ({ name }),
  },
  figureColumn('gbps', { name: 'Gb/s', hint: 'The rate of one carrier', required: true, aliases: ['gbps', 'rate'] }),
  figureColumn('slots', { name: 'Slots', hint: 'Its width in slots of 12.5 GHz: 4 is 50 GHz', required: true }),
  figureColumn('reachKm', { name: 'Reach km', hint: 'The longest segment; any if empty', aliases: ['reach'] }),
  figureColumn('osnrDb', {
    name: 'OSNR dB',
    hint: 'The GSNR that it needs in 0.1 nm, before the safety margin',
    aliases: ['osnr'],
  }),
  figureColumn('gbaud', { name: 'GBd', hint: 'The symbol rate; 32 if empty', aliases: ['gbaud'] }),
  figureColumn('cost', { name: 'Cost', hint: 'Of one transponder' }),
];

export function reviseModes(design: Design, changes: RowChange<Mode>[]): Revision {
  const [{ row: firstRow, values: firstValues }] = changes;
  // Only this edit lets locked lightpaths follow a change of name.
  if (changes.length === 1 && firstRow)
    return { edit: (draft) => changeMode(draft, design, firstRow.name, firstValues), added: [] };
  const merged = (mode: Mode | undefined, values: Partial<Mode> | undefined): Mode =>
    Object.fromEntries(
      Object.entries({ ...mode, ...values }).filter(([, value]) => value !== undefined),
    ) as unknown as Mode;
  const kept = (design.modes ?? []).map((mode) =>
    merged(mode, changes.find(({ row }) => row?.name === mode.name)?.values),
  );
  const fresh = changes.flatMap(({ row, values }) => (row ? [] : merged(undefined, values)));
  return { edit: (draft) => setModes(draft, design, [...kept, ...fresh]), added: fresh.map(({ name }) => name) };
}
