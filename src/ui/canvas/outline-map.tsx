import { geoMercator, geoPath } from 'd3-geo';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'world-atlas/countries-50m.json?raw';
import type { MapFrame } from '../../model/geography/geography.ts';
import { useCanvasStore } from '../../state/canvas-store.ts';
import { useTheme } from '../../state/view-store.ts';
import styles from './canvas.module.css';
import { toScreen } from './viewport.ts';

const COLOURS = {
  light: { sea: '#eaeef6', land: '#fafafc', border: '#d3d8e4' },
  dark: { sea: '#0d0f15', land: '#181a21', border: '#30333f' },
};

/** Each landmass of each country, in degrees of longitude from latitude 0, longitude 0. Data: Natural Earth. */
const LANDS = (() => {
  const topology = JSON.parse(atlas) as Topology<{ countries: GeometryCollection }>;
  const path = geoPath(
    geoMercator()
      .scale(180 / Math.PI)
      .translate([0, 0]),
  ).digits(4);
  return feature(topology, topology.objects.countries)
    .features.flatMap(({ geometry }) => {
      if (geometry.type === 'MultiPolygon') return geometry.coordinates;
      return geometry.type === 'Polygon' ? [geometry.coordinates] : [];
    })
    .map((coordinates) => {
      const polygon = { type: 'Polygon' as const, coordinates };
      let outline: Path2D | undefined;
      return { bounds: path.bounds(polygon), outline: () => (outline ??= new Path2D(path(polygon) ?? '')) };
    });
})();

/** Coasts and borders under the network. */
export default function OutlineMap({ frame }: { frame: MapFrame }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const viewport = useCanvasStore((state) => state.viewport);
  const { width, height } = useCanvasStore((state) => state.size);
  const { sea, land, border } = COLOURS[useTheme()];

  useLayoutEffect(() => {
    Object.assign(canvas.current!, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = canvas.current!.getContext('2d')!;
    const scale = frame.scale * viewport.zoom;
    const origin = toScreen(frame.origin, viewport);
    Object.assign(context, { fillStyle: land, strokeStyle: border, lineWidth: 1 / scale, lineJoin: 'bevel' });
    // The world repeats, for a network that crosses the date line.
    for (const turn of [-360, 0, 360]) {
      const [x, y] = [origin.x + turn * scale, origin.y];
      context.setTransform(new DOMMatrix().scale(devicePixelRatio).translate(x, y).scale(scale));
      for (const { bounds, outline } of LANDS) {
        const [[left, top], [right, bottom]] = bounds;
        if (x + right * scale < 0 || x + left * scale > width || y + bottom * scale < 0 || y + top * scale > height)
          continue;
        context.fill(outline());
        context.stroke(outline());
      }
    }
  }, [frame, viewport, width, height, land, border]);

  return <canvas ref={canvas} className={styles.map} style={{ background: sea }} role="img" aria-label="Outline map" />;
}
