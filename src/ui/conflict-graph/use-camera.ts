import { useEffect, useEffectEvent, useMemo, useRef, useState, type PointerEvent, type RefObject } from 'react';
import { distance, type Point } from '../../model/geography/geography.ts';
import { pointOf } from '../plot/painting.tsx';
import type { Size } from '../plot/use-size.ts';
import { moveCamera, toScreen, WHOLE, type Camera } from './camera.ts';

/** A press that moves less than this is a click. */
const CLICK_SLACK = 4;

export interface CameraControl {
  camera: Camera;
  /** Where the pointer rests, unless it is dragging. */
  pointer: Point | undefined;
  zoomBy: (factor: number) => void;
  /** Centres a point of the drawing if it is out of sight. */
  reveal: (point: Point) => void;
  handlers: Record<`onPointer${'Down' | 'Move' | 'Up' | 'Cancel' | 'Leave'}`, (event: PointerEvent) => void>;
}

/** Drag to pan; wheel or pinch to zoom. */
export function useCamera(
  host: RefObject<HTMLElement | null>,
  size: Size,
  mostScale: number,
  onClick: (point: Point, shift: boolean, camera: Camera) => void,
): CameraControl {
  const [moved, setCamera] = useState(WHOLE);
  // The view may have been resized since the camera last moved.
  const camera = useMemo(() => moveCamera(moved, size, WHOLE, WHOLE), [moved, size]);
  const [pointer, setPointer] = useState<Point>();
  const pressed = useRef(new Map<number, Point>());
  const travelled = useRef(0);
  const centre = { x: size.width / 2, y: size.height / 2 };
  const move = (from: Point, to: Point, factor = 1): void =>
    setCamera((before) => moveCamera(before, size, from, to, Math.min(factor, mostScale / before.scale)));

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    // A trackpad's pinch comes as small wheel steps with Ctrl.
    move(pointOf(event), pointOf(event), Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)));
  });
  useEffect(() => {
    const element = host.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    // React's own wheel listener is passive, so it could not keep the page from zooming.
    element.addEventListener('wheel', listener, { passive: false });
    return () => element.removeEventListener('wheel', listener);
  }, [host]);

  function onPointerMove(event: PointerEvent): void {
    const [from, to] = [pressed.current.get(event.pointerId), pointOf(event)];
    if (!from) return setPointer(to);
    pressed.current.set(event.pointerId, to);
    travelled.current += distance(from, to);
    if (travelled.current > CLICK_SLACK) setPointer(undefined);
    const other = [...pressed.current.values()].find((point) => point !== to);
    if (other)
      move(midpoint(from, other), midpoint(to, other), distance(to, other) / Math.max(1, distance(from, other)));
    else move(from, to);
  }

  return {
    camera,
    pointer,
    zoomBy: (factor) => move(centre, centre, factor),
    reveal: (point) => {
      const { x, y } = toScreen(camera, point);
      if (x < 0 || y < 0 || x > size.width || y > size.height) move({ x, y }, centre);
    },
    handlers: {
      onPointerDown: (event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        travelled.current = pressed.current.size > 0 ? Infinity : 0;
        pressed.current.set(event.pointerId, pointOf(event));
      },
      onPointerMove,
      onPointerUp: (event) => {
        const wasPressed = pressed.current.delete(event.pointerId);
        if (wasPressed && travelled.current <= CLICK_SLACK) onClick(pointOf(event), event.shiftKey, camera);
      },
      onPointerCancel: (event) => pressed.current.delete(event.pointerId),
      onPointerLeave: () => setPointer(undefined),
    },
  };
}

function midpoint(from: Point, to: Point): Point {
  return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
}
