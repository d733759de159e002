import type { Design, Link } from '../../model/design.ts';
import { parallelLinks, withDistinctNames } from '../../model/presentation/distinct-names.ts';
import { channelOf, gridOf } from '../../model/optics/grid.ts';
import { indexUsage, type Usage } from '../../model/plan/usage.ts';
import { linkName } from '../../model/presentation/wording.ts';
import type { Cell } from './csv.ts';

/** One table, as CSV, the workbook and the report all give it. */
export interface Table {
  title: string;
  headings: string[];
  /** Makes the rows afresh, one at a time: a large plan has millions. */
  rows: () => Iterable<Cell[]>;
}

/** What the tables of one design are made from. */
export interface Subject {
  /** No two of its nodes have the same name. */
  design: Design;
  usage: Usage;
  parallel: ReadonlySet<string>;
}

export function subjectOf(given: Design): Subject {
  const design = withDistinctNames(given);
  return { design, usage: indexUsage(design, design.plan?.lightpaths ?? []), parallel: parallelLinks(design) };
}

export function linkLabel({ design, parallel }: Subject, link: Link): string {
  return linkName(design, link) + (parallel.has(link.id) ? ` (${link.id})` : '');
}

export const CHANNEL_HEADINGS = ['Wavelength', 'Channel', 'THz', 'nm'];

export function channelCells({ design }: Subject, wavelength: number | undefined): Cell[] {
  if (wavelength === undefined) return CHANNEL_HEADINGS.map(() => undefined);
  const channel = channelOf(gridOf(design), wavelength);
  return [wavelength, channel?.name ?? 'off grid', channel?.terahertz, channel?.nanometres];
}

/** Frequencies and wavelengths line up on two decimals, and show more only where they have them. */
export function hasDecimals(heading: string): boolean {
  return /^(THz|nm)\b/.test(heading);
}

export function yesOrBlank(value: boolean | undefined): Cell {
  return value ? 'yes' : undefined;
}

/** The items in lists of at most `size`. */
export function* inBatches<Item>(items: Iterable<Item>, size: number): Generator<Item[], undefined> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
