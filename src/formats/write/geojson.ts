import type { Design, Position } from '../../model/design.ts';
import { jsonWithItemLines } from './json-lines.ts';
import { mapFeatures } from './map-features.ts';
import type { Content } from './writer.ts';

/** A point for each node and a line for each link. `stroke` is the colour that web viewers draw it in. */
export function writeGeoJson(design: Design): Content[] {
  const { sites, links, warnings } = mapFeatures(design);
  const features = [
    ...sites.map(({ properties, position }) => ({
      type: 'Feature',
      properties: { kind: 'node', ...properties },
      geometry: position ? { type: 'Point', coordinates: position } : null,
    })),
    // GDAL takes "id" for the feature's own, which a node and a link may not share.
    ...links.map(({ properties: { id, ...properties }, lines, colour }) => ({
      type: 'Feature',
      properties: { kind: 'link', link: id, ...properties, stroke: colour },
      geometry: lineGeometry(lines),
    })),
  ];
  return [{ data: jsonWithItemLines({ type: 'FeatureCollection', name: design.name, features }), warnings }];
}

function lineGeometry(lines: Position[][]): object | null {
  if (lines.length > 1) return { type: 'MultiLineString', coordinates: lines };
  return lines.length > 0 ? { type: 'LineString', coordinates: lines[0] } : null;
}
