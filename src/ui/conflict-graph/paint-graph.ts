import type { ConflictEdge, ConflictGraph } from '../../model/plan/conflict-graph.ts';
import type { Point } from '../../model/geography/geography.ts';
import { WAVELENGTH_INK } from '../../model/presentation/wavelength-colour.ts';
import { CLASH_COLOUR, type Palette } from '../plot/palette.ts';
import { fitText } from '../plot/pixels.ts';
import type { Size } from '../plot/use-size.ts';
import type { Arrangement } from './arrangement.ts';
import { toScreen, type Camera } from './camera.ts';
import { clashEdges, type Focus } from './focus.ts';
import type { Grouped } from './groups.ts';
import { shadesOf } from './shades.ts';

export interface GraphScene {
  grouped: Grouped;
  arrangement: Arrangement;
  focus: Focus;
  camera: Camera;
  size: Size;
  palette: Palette;
}

/** A vertex on the screen. */
interface Dot extends Point {
  vertex: number;
  wavelength: number;
  radius: number;
  faded: boolean;
}

type Context = CanvasRenderingContext2D;

const LARGEST_DOT = 12;
/** From this radius a dot holds its wavelength's number and has its name beside it. */
const NAMED_DOT = 9;
const FEW_EDGES = 60;
const NAME = { width: 130, height: 11 };

export function paintGraph(context: Context, scene: GraphScene, points: readonly Point[]): void {
  const { grouped, camera } = scene;
  const onScreen = points.map((point) => toScreen(camera, point));
  const dots = dotsInSight(scene, onScreen);
  context.textBaseline = 'middle';
  paintEdges(context, scene, onScreen, 'background');
  paintDiscs(context, scene);
  paintEdges(context, scene, onScreen, 'edges');
  paintClashes(context, onScreen, grouped.graph);
  paintDots(context, scene, dots);
  paintNumbers(context, scene);
  paintNames(context, scene, dots);
}

function inSight({ x, y }: Point, radius: number, { width, height }: Size): boolean {
  return x > -radius && y > -radius && x < width + radius && y < height + radius;
}

/** In order of wavelength. */
function dotsInSight({ grouped, arrangement, focus, camera, size }: GraphScene, points: readonly Point[]): Dot[] {
  const lit = new Set([...focus.subjects, ...focus.edges.map((edge) => edge.to)]);
  const dots: Dot[] = [];
  for (const { wavelength, start, end } of grouped.groups) {
    for (const vertex of grouped.order.slice(start, end)) {
      const { x, y } = points[vertex];
      const radius = Math.min(LARGEST_DOT, arrangement.seats[vertex].radius * camera.scale);
      const faded = focus.subjects.size > 0 && !lit.has(vertex);
      if (inSight(points[vertex], radius, size)) dots.push({ x, y, vertex, wavelength, radius, faded });
    }
  }
  return dots;
}

function circle(context: Context, { x, y }: Point, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Nearly opaque, so that the web of edges behind does not soil their colours. */
function paintDiscs(context: Context, { arrangement, camera, size, palette }: GraphScene): void {
  context.globalAlpha = 0.85;
  for (const disc of arrangement.discs) {
    const [centre, radius] = [toScreen(camera, disc), disc.radius * camera.scale];
    if (!inSight(centre, radius, size)) continue;
    context.fillStyle = shadesOf(disc.wavelength, palette).tint;
    circle(context, centre, radius);
    context.fill();
  }
  context.globalAlpha = 1;
}

/** With a `bow`, edges curve towards the line `middle`, so that those along one row of discs fan out. */
function strokeEdges(context: Context, points: readonly Point[], edges: ConflictEdge[], bow = 0, middle = 0): void {
  context.beginPath();
  for (const edge of edges) {
    const [from, to] = [points[edge.from], points[edge.to]];
    const level = (from.y + to.y) / 2;
    const sag = Math.min(middle, bow * Math.abs(to.x - from.x)) * Math.sign(middle - level);
    context.moveTo(from.x, from.y);
    if (sag === 0) context.lineTo(to.x, to.y);
    else context.quadraticCurveTo((from.x + to.x) / 2, level + sag, to.x, to.y);
  }
  context.stroke();
}

/** The more edges, the fainter each. Lines of one device pixel are also far quicker to paint than any wider. */
function paintEdges(
  context: Context,
  scene: GraphScene,
  points: readonly Point[],
  layer: 'background' | 'edges',
): void {
  const { focus, arrangement, palette, size } = scene;
  const edges = focus[layer];
  const strength = layer === 'edges' ? 0.9 : 0.3;
  const bow = layer === 'edges' && arrangement.discs.length > 0 ? 0.15 : 0;
  context.save();
  context.strokeStyle = layer === 'edges' && focus.subjects.size > 0 ? palette.accent : palette.muted;
  context.lineWidth = edges.length <= FEW_EDGES ? 1.25 : 1 / devicePixelRatio;
  context.globalAlpha = strength * Math.min(1, (4 * devicePixelRatio) / Math.sqrt(edges.length));
  for (const kind of ['hard', 'soft']) {
    strokeEdges(
      context,
      points,
      edges.filter((edge) => edge.kind === kind),
      bow,
      size.height / 2,
    );
    context.setLineDash([5, 5]);
  }
  context.restore();
}

function paintClashes(context: Context, points: readonly Point[], graph: ConflictGraph): void {
  const edges = clashEdges(graph);
  context.strokeStyle = CLASH_COLOUR;
  context.lineWidth = edges.length <= FEW_EDGES ? 2.5 : 1 / devicePixelRatio;
  strokeEdges(context, points, edges);
}

function paintDots(context: Context, { grouped: { graph }, focus, palette }: GraphScene, dots: Dot[]): void {
  let current: string | undefined;
  // The faded go first, so that the colour changes only with the wavelength.
  for (const dot of [...dots.filter(({ faded }) => faded), ...dots.filter(({ faded }) => !faded)]) {
    const { plain, strong, faded } = shadesOf(dot.wavelength, palette);
    const colour = dot.faded ? faded : dot.radius < NAMED_DOT ? strong : plain;
    if (colour !== current) context.fillStyle = current = colour;
    const side = Math.max(1.5, 1.8 * dot.radius);
    if (dot.radius < 1.5) context.fillRect(dot.x - side / 2, dot.y - side / 2, side, side);
    else {
      circle(context, dot, dot.radius);
      context.fill();
    }
  }
  for (const dot of dots) {
    const clashing = graph.clashes.has(dot.vertex);
    if (!clashing && !focus.subjects.has(dot.vertex)) continue;
    context.strokeStyle = clashing ? CLASH_COLOUR : palette.text;
    context.lineWidth = dot.radius < 3 ? 1 : 2;
    circle(context, dot, Math.max(1.5, dot.radius));
    context.stroke();
  }
}

function paintNumbers(context: Context, { arrangement: { discs }, camera, size, palette }: GraphScene): void {
  if (discs.length === 0) return;
  const radius = discs[0].radius * camera.scale;
  // Where discs are too small for a number each, every fifth or fiftieth has one.
  const step = radius >= 8 ? 1 : radius >= 3 ? 5 : 50;
  context.font = `600 ${Math.round(Math.max(8, Math.min(15, 0.45 * radius)))}px ${palette.font}`;
  context.textAlign = 'center';
  context.fillStyle = palette.text;
  for (const disc of discs) {
    const centre = toScreen(camera, disc);
    if (disc.wavelength % step > 0 || !inSight(centre, radius, size)) continue;
    context.fillText(String(disc.wavelength), centre.x, centre.y + 0.5);
  }
}

/** A name that would cover another moves a line outwards, or else is left out until the view is zoomed in. */
function paintNames(context: Context, { grouped, arrangement, palette }: GraphScene, dots: Dot[]): void {
  const placed: (Point & { width: number })[] = [];
  context.font = `500 11px ${palette.font}`;
  context.textAlign = 'center';
  for (const dot of dots.filter(({ radius }) => radius >= NAMED_DOT || arrangement.discs.length === 0)) {
    const vertex = grouped.graph.vertices[dot.vertex];
    context.fillStyle = dot.faded ? palette.muted : WAVELENGTH_INK;
    context.fillText(String(dot.wavelength), dot.x, dot.y + 0.5, 2 * dot.radius - 2);

    const name = fitText(context, vertex.name, NAME.width);
    const { width } = context.measureText(name);
    const { angle } = arrangement.seats[dot.vertex];
    const x =
      dot.x + Math.cos(angle) * (dot.radius + 4) + (Math.max(-1, Math.min(1, 1.5 * Math.cos(angle))) * width) / 2;
    const isFree = (y: number): boolean =>
      placed.every(
        (other) => Math.abs(other.y - y) >= NAME.height || Math.abs(other.x - x) >= (other.width + width) / 2 + 2,
      );
    const nearest = dot.y + Math.sin(angle) * (dot.radius + 9);
    const y = [nearest, nearest + Math.sign(Math.sin(angle)) * (NAME.height + 1)].find(isFree);
    if (y === undefined) continue;
    placed.push({ x, y, width });
    context.fillStyle = dot.faded ? palette.muted : palette.text;
    context.fillText(name, x, y);
  }
}
