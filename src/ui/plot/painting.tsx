import { useEffect, useRef, type ComponentProps, type MouseEvent, type ReactNode } from 'react';
import type { Point } from '../../model/geography/geography.ts';
import styles from './painting.module.css';
import type { Size } from './use-size.ts';

/** Motion is painted on every second frame at 60 Hz, which leaves the processor to the solver. */
const MOTION_INTERVAL_MS = 25;

/** Paints in CSS pixels on a cleared canvas. Returns true while something moves, to be called again. */
export type Painter = (context: CanvasRenderingContext2D, milliseconds: number) => boolean | void;

interface PaintingProps extends ComponentProps<'div'> {
  size: Size;
  paint: Painter;
  /** Words beside the pointer. */
  tip?: Point & { text: string };
}

/** A canvas that fills its parent, and is painted at most once a screen frame however often `paint` changes. */
export function Painting({ size, paint, tip, children, ...host }: PaintingProps): ReactNode {
  const canvasRef = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (size.width === 0 || size.height === 0) return;
    let paintedAt = -Infinity;
    let request = requestAnimationFrame(function draw(milliseconds) {
      if (milliseconds - paintedAt >= MOTION_INTERVAL_MS) {
        paintedAt = milliseconds;
        if (!paint(clearedContext(canvasRef.current!, size), milliseconds)) return;
      }
      request = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(request);
  }, [paint, size]);

  return (
    <div className={styles.painting} {...host}>
      <canvas ref={canvasRef} style={size} />
      {tip && (
        <div className={styles.tip} style={placeTip(tip, size)}>
          {tip.text}
        </div>
      )}
      {children}
    </div>
  );
}

/** Where the pointer is, from the corner of the element that handles the event. */
export function pointOf({ currentTarget, clientX, clientY }: MouseEvent | WheelEvent): Point {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function clearedContext(canvas: HTMLCanvasElement, size: Size): CanvasRenderingContext2D {
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** On the side of the pointer that has more room. */
function placeTip({ x, y }: Point, { width, height }: Size): Record<string, number> {
  return {
    ...(x < width / 2 ? { left: x + 12 } : { right: width - x + 8 }),
    ...(y < height / 2 ? { top: y + 14 } : { bottom: height - y + 8 }),
  };
}
