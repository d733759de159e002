import type { Hop } from '../design.ts';

/** The part of a route between two transponders or wavelength conversions: its hops from `start` up to `end`. */
export interface Segment {
  start: number;
  end: number;
  /** How many wavelengths it takes, side by side. */
  width: number;
  mode?: string;
}

/** Cuts a route of `hopCount` hops before each hop for which `beginsSegment` holds. */
export function splitRoute(hopCount: number, beginsSegment: (hop: number) => boolean): Segment[] {
  const segments: Segment[] = [];
  let start = 0;
  for (let end = 1; end <= hopCount; end++) {
    if (end < hopCount && !beginsSegment(end)) continue;
    segments.push({ start, end, width: 1 });
    start = end;
  }
  return segments;
}

/** A route's segments, each of which keeps one wavelength. */
export function segmentsOf(hops: readonly Hop[]): Segment[] {
  return splitRoute(hops.length, (hop) => hops[hop].wavelength !== hops[hop - 1].wavelength);
}
