import { joinNames, splitNames } from '../../formats/name-list.ts';
import type { Link } from '../../model/design.ts';
import { parseOptionalNumber } from '../table/cell-parsers.ts';
import type { Column } from '../table/column.ts';
import { formatRanges, parseRanges } from './wavelength-ranges.ts';

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

export const RESERVED_COLUMN: Column<Link> = {
  name: 'Reserved',
  width: 96,
  hint: 'Wavelengths closed on all its fibres, such as 1-4, 9',
  aliases: ['reserved wavelengths'],
  value: (link) => link.reserved && formatRanges(link.reserved),
  parse: (text) => ({ reserved: unlessEmpty(parseRanges(text)) }),
};

export const RISK_GROUPS_COLUMN: Column<Link> = {
  name: 'Risk groups',
  width: 110,
  hint: 'Links of one group fail together. Part several with commas.',
  aliases: ['risk', 'risk group', 'srlg', 'srlgs'],
  value: (link) => link.riskGroups && joinNames(link.riskGroups),
  parse: (text) => ({
    riskGroups: unlessEmpty(splitNames(text)),
  }),
};

export const LOSS_RANGE = { min: 0, max: 100_000 };

export const LOSS_COLUMN: Column<Link> = {
  name: 'Loss dB',
  width: 80,
  numeric: true,
  hint: 'The measured loss of the whole link. If empty, it follows from the length.',
  aliases: ['loss', 'measured loss'],
  value: (link) => link.lossDb,
  parse: (text) => ({ lossDb: parseOptionalNumber(text, LOSS_RANGE) }),
};
