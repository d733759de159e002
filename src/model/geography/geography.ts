import type { NetworkNode } from '../design.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Coordinates {
  lat: number;
  lon: number;
}

/** How a Mercator map lies under the drawing. */
export interface MapFrame {
  /** Drawing units to a degree of longitude. */
  scale: number;
  /** Where latitude 0, longitude 0 is drawn. */
  origin: Point;
  /** The longitude of the map's left edge, so that a network may span the Pacific. */
  west: number;
}

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;
/** Mercator never reaches the poles. */
const HIGHEST_LATITUDE = 85;
/** How far, in drawing units, a node may stand from its coordinates and still count as on the map. */
const TOLERANCE = 2;
/** On a smaller map than this, almost any drawing would fit within the tolerance. */
const SMALLEST_SCALE = 2;

export function isLocated<Item extends Partial<Coordinates>>(item: Item): item is Item & Coordinates {
  return item.lat !== undefined && item.lon !== undefined;
}

export function distance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

/** The great-circle distance, to a tenth of a km and never less than that. */
export function greatCircleKm(from: Coordinates, to: Coordinates): number {
  return Math.max(0.1, rounded(arcKm(from, to), 1));
}

/** The great-circle distance, not rounded. */
export function arcKm(from: Coordinates, to: Coordinates): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const across = Math.cos(from.lat * RADIANS) * Math.cos(to.lat * RADIANS) * haversine(to.lon - from.lon);
  const angle = 2 * Math.asin(Math.min(1, Math.sqrt(haversine(to.lat - from.lat) + across)));
  return EARTH_RADIUS_KM * angle;
}

export function project({ scale, origin, west }: MapFrame, { lat, lon }: Coordinates): Point {
  return { x: origin.x + scale * eastOf(west, lon), y: origin.y - scale * northing(lat) };
}

/** The coordinates under a point, with no more decimals than the map's scale can tell apart. */
export function locate({ scale, origin }: MapFrame, { x, y }: Point): Coordinates {
  const decimals = Math.min(9, Math.max(2, Math.ceil(Math.log10(scale)) + 1));
  const lat = Math.atan(Math.sinh(((origin.y - y) / scale) * RADIANS)) / RADIANS;
  return { lat: rounded(lat, decimals), lon: rounded(eastOf(-180, (x - origin.x) / scale), decimals) };
}

/** A frame of scale 1 whose edge runs through the widest stretch of longitude without a place. */
export function unitFrame(places: readonly Coordinates[]): MapFrame {
  const longitudes = places.map(({ lon }) => eastOf(-180, lon)).sort((left, right) => left - right);
  let widest = { from: longitudes.at(-1)! - 360, to: longitudes[0] };
  for (let at = 1; at < longitudes.length; at++) {
    const gap = { from: longitudes[at - 1], to: longitudes[at] };
    if (gap.to - gap.from > widest.to - widest.from) widest = gap;
  }
  return { scale: 1, origin: { x: 0, y: 0 }, west: (widest.from + widest.to) / 2 };
}

const frames = new WeakMap<object, MapFrame | undefined>();

/**
 * The map that the nodes stand on, or undefined if the drawing is schematic. The file stores no projection: it is
 * read back from the nodes, by medians, so that a few nodes standing beside their place do no harm.
 */
export function mapFrameOf(nodes: readonly NetworkNode[]): MapFrame | undefined {
  if (!frames.has(nodes)) frames.set(nodes, fitFrame(nodes));
  return frames.get(nodes);
}

function fitFrame(nodes: readonly NetworkNode[]): MapFrame | undefined {
  // Of several nodes in one place, the first stands on it and the others beside it.
  const byPlace = new Map(
    nodes
      .filter(isLocated)
      .reverse()
      .map((node) => [`${node.lat} ${node.lon}`, node]),
  );
  const anchors = [...byPlace.values()].sort((left, right) => left.x - right.x);
  if (anchors.length < 2) return undefined;

  const unit = { scale: 1, origin: { x: 0, y: 0 }, west: anchors[0].lon - 1 };
  const places = anchors.map((node) => project(unit, node));
  const opposite = (at: number): number => (at + (anchors.length >> 1)) % anchors.length;
  const scale = middle(
    anchors.map((node, at) => distance(node, anchors[opposite(at)]) / distance(places[at], places[opposite(at)])),
  );
  const origin = {
    x: middle(anchors.map((node, at) => node.x - scale * places[at].x)),
    y: middle(anchors.map((node, at) => node.y - scale * places[at].y)),
  };
  const frame = { scale, origin, west: unit.west };
  const inPlace = anchors.filter((node) => distance(node, project(frame, node)) <= TOLERANCE);
  return scale >= SMALLEST_SCALE && 3 * inPlace.length > 2 * anchors.length ? frame : undefined;
}

/** The middle value; of an even count, the upper one. */
export function middle(values: readonly number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export function rounded(value: number, decimals: number): number {
  // Adding 0 turns −0, which JSON cannot hold, into 0.
  return Number(value.toFixed(decimals)) + 0;
}

/** The same meridian, counted so that it lies within one turn east of `west`. */
function eastOf(west: number, lon: number): number {
  return lon - 360 * Math.floor((lon - west) / 360);
}

/** Mercator's distance from the equator, in degrees of longitude. */
function northing(lat: number): number {
  const limited = Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, lat));
  return Math.asinh(Math.tan(limited * RADIANS)) / RADIANS;
}
