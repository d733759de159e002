import { geoMercator, geoPath, type GeoContext } from 'd3-geo';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'world-atlas/countries-50m.json?raw';
import { distance, type MapFrame, type Point } from '../../model/geography/geography.ts';
import { LIGHT_MAP } from '../../model/presentation/network-colours.ts';
import { markup, type Markup } from './markup.ts';
import { at } from './picture.ts';

/** In pixels. Finer detail would not show, and would make a map of the world a megabyte. */
const SHORTEST_STEP = 1.5;

/** Coasts and borders, cut to a picture of the given size in whose pixels `frame` is. Data: Natural Earth. */
export function drawMap({ scale, origin }: MapFrame, width: number, height: number): Markup {
  const topology = JSON.parse(atlas) as Topology<{ countries: GeometryCollection }>;
  const countries = feature(topology, topology.objects.countries);
  const outline = new Outline();
  const turn = 360 * scale;
  // The world repeats, for a network that crosses the date line.
  for (let copy = Math.round(-origin.x / turn); origin.x + (copy - 0.5) * turn < width; copy++) {
    const projection = geoMercator()
      .scale(turn / (2 * Math.PI))
      .translate([origin.x + copy * turn, origin.y])
      .clipExtent([
        [0, 0],
        [width, height],
      ]);
    geoPath(projection, outline)(countries);
  }
  return markup`<rect width="${Math.round(width)}" height="${Math.round(height)}" fill="${LIGHT_MAP.sea}"/>
<path d="${outline.rings.join('')}" fill="${LIGHT_MAP.land}" stroke="${LIGHT_MAP.border}" stroke-linejoin="bevel"/>\n`;
}

/** Collects path data, less the steps and islands that are too small to see. */
class Outline implements GeoContext {
  readonly rings: string[] = [];
  private points: Point[] = [];

  moveTo(x: number, y: number): void {
    this.points = [{ x, y }];
  }

  lineTo(x: number, y: number): void {
    if (distance(this.points.at(-1)!, { x, y }) >= SHORTEST_STEP) this.points.push({ x, y });
  }

  closePath(): void {
    if (this.points.length > 2) this.rings.push(`M${this.points.map(at).join(' ')}Z`);
  }

  // Polygons call for neither of these.
  beginPath(): void {}
  arc(): void {}
}
