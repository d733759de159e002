import type { Part } from '../part.ts';

/** Lengths that programs write where there is no link: 999, 9999.9, and the largest of an integer type. */
const NINES = /^9{3,}(?:\.9+)?$/;
const LARGEST_INTEGERS = new Set([15, 16, 31, 32].map((bits) => 2 ** bits - 1));
/** Longer than any link, even in metres. */
const SURELY_NO_LENGTH = 1e8;

interface Entry {
  from: string;
  to: string;
  length?: number;
}

/** The number that seems to stand for "no link": the largest, if it is of a telling form and far above the rest. */
export function findPlaceholder(entries: Entry[], isList: boolean): number | undefined {
  const lengths = entries.flatMap(({ length }) => length ?? []);
  const largest = lengths.reduce((most, length) => Math.max(most, length), 0);
  const next = lengths.reduce((most, length) => (length < largest ? Math.max(most, length) : most), 0);
  if (next === 0) return undefined;
  const pairCount = countPairs(entries.filter(({ length }) => length === largest));
  const [gap, isRepeated] = [largest / next, pairCount > 1];
  const isTelling = NINES.test(String(largest)) || LARGEST_INTEGERS.has(largest);
  const isPowerOfTen = /^10{2,}$/.test(String(largest));
  if (largest >= SURELY_NO_LENGTH && gap >= 10) return largest;

  // A list has no need of a placeholder, unless it names every pair of nodes.
  const nodeCount = new Set(entries.flatMap(({ from, to }) => [from, to])).size;
  const hasEveryPair = nodeCount > 3 && countPairs(entries) === (nodeCount * (nodeCount - 1)) / 2;
  const isSurelyNoLength = largest >= 9999 && ((isTelling && gap >= 2) || (isPowerOfTen && gap >= 100));
  if (isSurelyNoLength) return largest;
  if (isList && !hasEveryPair) return undefined;
  if (isTelling && (isRepeated || gap >= 2)) return largest;
  if (largest === 99 && isRepeated && gap >= 2 && hasEveryPair) return largest;
  if (isPowerOfTen && gap >= (isRepeated ? 2 : 10) && hasEveryPair) return largest;
  if (isRepeated && gap >= 5 && hasEveryPair) return largest;
  return isList && entries.some(({ from, to, length }) => length === 0 && from !== to) ? 0 : undefined;
}

/** The entries that are links, unless the user says that the placeholder is a length after all. */
export function withoutPlaceholder<Item extends Entry>(part: Part, entries: Item[], placeholder?: number): Item[] {
  if (placeholder === undefined) return entries;
  const meaning = part.choose('placeholder', 'absent', `${placeholder} was taken to mean "no link".`);
  return meaning === 'absent' ? entries.filter(({ length }) => length !== placeholder) : entries;
}

export function countPairs(entries: Entry[]): number {
  const between = entries.filter(({ from, to }) => from !== to);
  return new Set(between.map(({ from, to }) => (from < to ? `${from}\n${to}` : `${to}\n${from}`))).size;
}
