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

/** A route cut at regenerators and conversions, so that each segment keeps one wavelength. */
export function segmentsOf(hops: readonly Hop[]): Segment[] {
  return splitHops(hops, (hop) => Boolean(hops[hop].regenerated) || hops[hop].wavelength !== hops[hop - 1].wavelength);
}

/** A route cut at regenerators only: the stretches over which length and noise add up. */
export function transparentSegmentsOf(hops: readonly Hop[]): Segment[] {
  return splitHops(hops, (hop) => Boolean(hops[hop].regenerated));
}

function splitHops(hops: readonly Hop[], beginsSegment: (hop: number) => boolean): Segment[] {
  const segments = splitRoute(hops.length, beginsSegment);
  for (const segment of segments) {
    const { width = 1, mode } = hops[segment.start];
    segment.width = width;
    if (mode !== undefined) segment.mode = mode;
  }
  return segments;
}
