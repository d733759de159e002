import { distance, type Point } from '../../model/geography/geography.ts';
import { setGesture, useCanvasStore } from '../../state/canvas-store.ts';
import { select } from '../../state/selection-store.ts';
import { finishGesture, isSelected, selectOnly } from './drawing.ts';
import { focusCanvas } from './focus.ts';
import { aimLink, doubleClickAt, panning, pressAt, targetAt, type Press } from './presses.ts';
import { isInView, panBy, screenCentre, toDrawing, zoomBy } from './viewport.ts';

/** How many pixels a press may wander and still be a click. */
const SLOP = { mouse: 4, touch: 10 };
const DOUBLE_TAP = { milliseconds: 400, pixels: 24 };
/** A little before the menu widget opens its own long-press menu. */
const LONG_PRESS_MILLISECONDS = 600;
const PIXELS_A_WHEEL_LINE = 30;

let lastPlace: Point | undefined;

/** Where, in the drawing, something new should go: where the pointer last was, or else the middle of the view. */
export function placeOfInterest(): Point {
  return lastPlace && isInView(lastPlace) ? lastPlace : toDrawing(screenCentre());
}

/** Turns the raw events of mouse, pen and fingers into clicks, drags and pinches. */
export class Pointers {
  private readonly down = new Map<number, Point>();
  private current: { press: Press; start: Point; dragging: boolean } | undefined;
  private touch = false;
  private lastTap: { point: Point; time: number } | undefined;
  private longPress: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly surface: HTMLElement) {}

  listen(signal: AbortSignal): void {
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => void,
    ): void => this.surface.addEventListener(name, handle, { signal, passive: false });
    on('pointerdown', (event) => this.press(event));
    on('pointermove', (event) => this.move(event));
    on('pointerup', (event) => this.release(event));
    on('pointercancel', (event) => this.cancel(event));
    on('pointerleave', () => useCanvasStore.setState({ hovered: undefined }));
    on('dblclick', (event) => this.touch || doubleClickAt(this.pointOf(event), false));
    on('contextmenu', () => this.current && this.prepareMenu(this.current.start));
    on('wheel', (event) => this.wheel(event));
    // The mouse events that follow a tap would take the focus from a field that the tap has just opened.
    on('touchend', (event) => event.cancelable && event.preventDefault());
  }

  private press(event: PointerEvent): void {
    const point = this.pointOf(event);
    focusCanvas();
    // Text left selected elsewhere would be what Mod+C copies.
    getSelection()?.removeAllRanges();
    this.touch = event.pointerType === 'touch';
    lastPlace = toDrawing(point);
    if (event.button === 2) return this.prepareMenu(point);
    if (event.isPrimary) this.down.clear();
    this.down.set(event.pointerId, point);
    this.surface.setPointerCapture(event.pointerId);
    if (this.down.size > 1) {
      // Keeps the menu widget from counting a second finger as a long press.
      event.preventDefault();
      return this.abandon();
    }
    const contact = { point, touch: this.touch, adding: event.shiftKey || event.ctrlKey || event.metaKey };
    this.current = { press: (event.button === 1 ? panning : pressAt)(contact), start: point, dragging: false };
    if (this.touch) this.longPress = setTimeout(() => this.prepareMenu(point), LONG_PRESS_MILLISECONDS);
  }

  private move(event: PointerEvent): void {
    const point = this.pointOf(event);
    if (this.down.size > 1) return this.pinch(event.pointerId, point);
    if (this.down.size === 0) return this.hover(point);
    this.down.set(event.pointerId, point);
    const { current } = this;
    if (!current) return;
    if (!current.dragging) {
      // The menu widget gives up a long press at the least tremble, unless the event is marked as handled.
      if (distance(current.start, point) <= SLOP[this.touch ? 'touch' : 'mouse']) return event.preventDefault();
      clearTimeout(this.longPress);
      current.dragging = true;
      current.press.startDrag?.();
    }
    // Escape ends a gesture while the button is still down.
    if (useCanvasStore.getState().gesture) current.press.drag?.(point);
  }

  private release(event: PointerEvent): void {
    const { current } = this;
    this.down.delete(event.pointerId);
    this.current = undefined;
    clearTimeout(this.longPress);
    if (!current) return;
    if (current.dragging) finishGesture();
    else if (this.touch && this.isSecondTap(current.start, event.timeStamp)) doubleClickAt(current.start, true);
    else current.press.click?.();
    if (!this.touch) this.hover(this.pointOf(event));
  }

  private cancel(event: PointerEvent): void {
    this.down.delete(event.pointerId);
    this.abandon();
  }

  private abandon(): void {
    clearTimeout(this.longPress);
    this.current = undefined;
    setGesture(undefined);
  }

  private isSecondTap(point: Point, time: number): boolean {
    const last = this.lastTap;
    const second =
      last !== undefined &&
      time - last.time < DOUBLE_TAP.milliseconds &&
      distance(last.point, point) < DOUBLE_TAP.pixels;
    this.lastTap = second ? undefined : { point, time };
    return second;
  }

  /** The menu acts on the selection, so what lies under the pointer becomes the selection. */
  private prepareMenu(point: Point): void {
    this.abandon();
    const target = targetAt(point, this.touch);
    if (!target) select({});
    else if (!isSelected(target)) selectOnly(target);
  }

  private hover(point: Point): void {
    lastPlace = toDrawing(point);
    if (useCanvasStore.getState().gesture) aimLink(point, false);
    else useCanvasStore.setState({ hovered: targetAt(point, false) });
  }

  private pinch(pointerId: number, point: Point): void {
    const before = this.down.get(pointerId);
    if (!before) return;
    const [, other] = [...this.down].find(([id]) => id !== pointerId)!;
    this.down.set(pointerId, point);
    panBy({ x: (point.x - before.x) / 2, y: (point.y - before.y) / 2 });
    const middle = { x: (point.x + other.x) / 2, y: (point.y + other.y) / 2 };
    zoomBy((distance(point, other) || 1) / (distance(before, other) || 1), middle);
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_A_WHEEL_LINE;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    if (event.shiftKey || Math.abs(across) > Math.abs(down)) return panBy({ x: -across, y: -down });
    // A trackpad's pinch arrives as Ctrl and the wheel, in far smaller steps.
    const exponent = Math.max(-0.25, Math.min(0.25, -down / (event.ctrlKey ? 100 : 500)));
    zoomBy(Math.exp(exponent), this.pointOf(event));
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
}
