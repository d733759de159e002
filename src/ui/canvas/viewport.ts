import type { NetworkNode } from '../../model/design.ts';
import type { Point } from '../../model/geography/geography.ts';
import { drawnPoints } from '../../model/geography/traced-links.ts';
import { LINK_LENGTH } from '../../model/layout/layout.ts';
import { boxAround, centreOf } from '../../model/layout/space.ts';
import { useCanvasStore, type Viewport } from '../../state/canvas-store.ts';
import { currentDesign } from '../../state/design-store.ts';
import { useScreenSize } from '../app/screen-size.ts';

const LEAST_ZOOM = 0.01;
const MOST_ZOOM = 20;
/** A small network is not blown up to fill the canvas, unless its nodes would crowd each other. */
const MOST_FITTING_ZOOM = 1.2;
const LARGEST_SYMBOLS = 1.1;
/** With more nodes than this, symbols must shrink faster, or they would hide the links. */
const MOST_NODES_WITH_ROOM = 60;
/** Room for the tool bar, the legend and the names of the outermost nodes. */
const MARGIN = { left: 96, top: 60, right: 56, bottom: 76 };
const PHONE_MARGIN = { left: 32, top: 24, right: 32, bottom: 60 };

/** A node this near the top would stand under the hint. */
const HINT_HEIGHT = 36;

/** The viewport that the last fit gave: while it stands, the user has not chosen a view of their own. */
let fitted: Viewport | undefined;

export function toScreen(point: Point, { x, y, zoom } = useCanvasStore.getState().viewport): Point {
  return { x: point.x * zoom + x, y: point.y * zoom + y };
}

export function toDrawing(point: Point): Point {
  const { x, y, zoom } = useCanvasStore.getState().viewport;
  return { x: (point.x - x) / zoom, y: (point.y - y) / zoom };
}

/**
 * How large nodes, lines and text are drawn. They shrink more slowly than the drawing and hardly grow, so a whole
 * network stays readable and zooming in pulls a crowd apart.
 */
export function symbolScale(zoom: number): number {
  return zoom / stretchAt(zoom);
}

/** How much further apart nodes stand than the size of their symbols alone would put them. */
export function stretchAt(zoom: number): number {
  if (currentDesign().nodes.length <= MOST_NODES_WITH_ROOM) return zoom / Math.min(LARGEST_SYMBOLS, zoom ** 0.35);
  // In steps, since each change moves every Cytoscape node, while a plain zoom is cheap.
  const stretch = zoom / Math.min(LARGEST_SYMBOLS, zoom ** 0.65);
  return 2 ** (Math.round(3 * Math.log2(stretch)) / 3);
}

export function screenCentre(): Point {
  const { width, height } = useCanvasStore.getState().size;
  return { x: width / 2, y: height / 2 };
}

export function isInView(point: Point): boolean {
  const { width, height } = useCanvasStore.getState().size;
  const { x, y } = toScreen(point);
  return x >= 0 && x <= width && y >= 0 && y <= height;
}

export function panBy(by: Point): void {
  const { x, y, zoom } = useCanvasStore.getState().viewport;
  useCanvasStore.setState({ viewport: { x: x + by.x, y: y + by.y, zoom } });
}

/** Zooms about a point of the screen. */
export function zoomBy(factor: number, about = screenCentre()): void {
  const { zoom } = useCanvasStore.getState().viewport;
  // A fit may go past either limit.
  const [least, most] = [Math.min(zoom, LEAST_ZOOM), Math.max(zoom, MOST_ZOOM)];
  show(toDrawing(about), about, Math.max(least, Math.min(most, zoom * factor)));
}

/** Pans to the first point, unless the box around them all reaches into the view. */
export function reveal(points: readonly Point[]): void {
  if (points.length === 0) return;
  const { size, viewport } = useCanvasStore.getState();
  const { left, top, right, bottom } = boxAround(points.map((point) => toScreen(point)));
  if (right < 0 || bottom < 0 || left > size.width || top > size.height) show(points[0], screenCentre(), viewport.zoom);
}

export function fitToView(): void {
  const { nodes } = currentDesign();
  const { width, height } = useCanvasStore.getState().size;
  const margin = useScreenSize.getState() === 'phone' ? PHONE_MARGIN : MARGIN;
  const room = { left: margin.left, top: margin.top, right: width - margin.right, bottom: height - margin.bottom };
  if (nodes.length === 0) return show({ x: 0, y: 0 }, screenCentre(), 1);
  const box = boxAround(drawnPoints(currentDesign()));
  const span = Math.max(box.right - box.left, box.bottom - box.top);
  const zoom = Math.min(
    Math.max(room.right - room.left, width / 2, 1) / (box.right - box.left),
    Math.max(room.bottom - room.top, height / 2, 1) / (box.bottom - box.top),
    Math.max(MOST_FITTING_ZOOM, span > 0 ? (LINK_LENGTH * Math.sqrt(nodes.length)) / span : 0),
  );
  show(centreOf(box), centreOf(room), zoom);
  fitted = useCanvasStore.getState().viewport;
}

/** A fitted view stays fitted. A view of the user's own keeps its centre, and loses no node if it held them all. */
export function resize(size: { width: number; height: number }): void {
  const { viewport, size: before } = useCanvasStore.getState();
  const { nodes } = currentDesign();
  const [heldAll, wereClear] = [holdsAll(nodes), clearOfHint(nodes)];
  useCanvasStore.setState({ size });
  if (viewport === fitted || before.width === 0) return fitToView();
  panBy({ x: (size.width - before.width) / 2, y: (size.height - before.height) / 2 });
  if (heldAll && (!holdsAll(nodes) || (wereClear && !clearOfHint(nodes)))) fitToView();
}

function clearOfHint(nodes: readonly NetworkNode[]): boolean {
  return nodes.every((node) => toScreen(node).y >= HINT_HEIGHT);
}

/** Fits again if an edit has taken a node out of a view that held them all. */
export function keepInView(before: readonly NetworkNode[], after: readonly NetworkNode[]): void {
  if (holdsAll(before) && !holdsAll(after)) fitToView();
}

function holdsAll(nodes: readonly NetworkNode[]): boolean {
  return nodes.every(isInView);
}

function show(point: Point, onScreen: Point, zoom: number): void {
  useCanvasStore.setState({ viewport: { x: onScreen.x - point.x * zoom, y: onScreen.y - point.y * zoom, zoom } });
}
