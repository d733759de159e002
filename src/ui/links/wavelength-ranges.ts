import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import { refuse } from '../table/cell-parsers.ts';

/** "1-4, 9". */
export function formatRanges(wavelengths: readonly number[]): string {
  const sorted = [...new Set(wavelengths)].sort((left, right) => left - right);
  const ranges: [first: number, last: number][] = [];
  for (const wavelength of sorted) {
    const range = ranges.at(-1);
    if (range?.[1] === wavelength - 1) range[1] = wavelength;
    else ranges.push([wavelength, wavelength]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
}

/** The wavelengths of "1-4, 9", in order and once each. */
export function parseRanges(text: string): number[] {
  const parts = text.replace(/\s*(?:[-–]|\.\.)\s*/g, '-').match(/[^\s,;]+/g) ?? [];
  const ranges = parts.map((part) => {
    const [, first, last = first] = /^λ?(\d+)(?:-λ?(\d+))?$/.exec(part) ?? [];
    if (+first >= 1 && +first <= +last && +last <= LIMITS.wavelength) return [+first, +last];
    return refuse(text, `List wavelengths from 1 to ${formatNumber(LIMITS.wavelength)}, such as 1-4, 9.`);
  });
  const wavelengths: number[] = [];
  for (const [first, last] of ranges.sort((left, right) => left[0] - right[0])) {
    for (let next = Math.max(first, (wavelengths.at(-1) ?? 0) + 1); next <= last; next++) wavelengths.push(next);
  }
  return wavelengths;
}
