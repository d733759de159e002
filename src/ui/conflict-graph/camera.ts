import type { Point } from '../../model/geography/geography.ts';
import type { Size } from '../plot/use-size.ts';

/** Magnifies a drawing that fills the view at scale 1: a point shows at `point * scale + offset`. */
export interface Camera extends Point {
  scale: number;
}

export const WHOLE: Camera = { x: 0, y: 0, scale: 1 };

export function toScreen({ x, y, scale }: Camera, point: Point): Point {
  return { x: point.x * scale + x, y: point.y * scale + y };
}

export function fromScreen({ x, y, scale }: Camera, point: Point): Point {
  return { x: (point.x - x) / scale, y: (point.y - y) / scale };
}

/** Zooms by `factor`, with what was at `from` ending up at `to`. The drawing always covers the view. */
export function moveCamera(camera: Camera, size: Size, from: Point, to: Point, factor = 1): Camera {
  const held = fromScreen(camera, from);
  const scale = Math.max(1, camera.scale * factor);
  return {
    x: Math.min(0, Math.max(size.width * (1 - scale), to.x - held.x * scale)),
    y: Math.min(0, Math.max(size.height * (1 - scale), to.y - held.y * scale)),
    scale,
  };
}
