import { takesWavelength } from '../../model/plan/plan.ts';
import { WAVELENGTH_INK } from '../../model/presentation/wavelength-colour.ts';
import { CLASH_COLOUR, type Palette } from '../plot/palette.ts';
import { fitText, mixColours, paintPixels, pixelOf } from '../plot/pixels.ts';
import type { Highlight } from '../wavelengths/highlight.ts';
import { clashEdges } from './focus.ts';
import { type Grouped } from './groups.ts';
import { BAND, NAMED_ROW, positionOf, type MatrixWindow } from './matrix-window.ts';
import { shadesOf } from './shades.ts';

export interface MatrixScene extends MatrixWindow {
  grouped: Grouped;
  highlight: Highlight;
  palette: Palette;
}

type Context = CanvasRenderingContext2D;

const SOFT_SHADE = 0.15;
/** Cells at least this large are ruled. */
const RULED_CELL = 7;

export function paintMatrix(context: Context, scene: MatrixScene): void {
  const { columns, rows, corner } = scene;
  if (columns.end <= columns.start || rows.end <= rows.start) return;
  context.textBaseline = 'middle';
  paintBands(context, scene);
  if (rows.step >= NAMED_ROW) paintNames(context, scene);

  const [x, y] = [positionOf(columns, columns.start), positionOf(rows, rows.start)];
  const [width, height] = [positionOf(columns, columns.end) - x, positionOf(rows, rows.end) - y];
  context.rect(corner.x, corner.y, x + width - corner.x, y + height - corner.y);
  context.clip();
  context.fillStyle = scene.palette.sunken;
  context.fillRect(x, y, width, height);
  paintSelection(context, scene);
  paintBlocks(context, scene);
  context.imageSmoothingEnabled = false;
  context.drawImage(pictureOf(scene, width, height), x, y, width, height);
  paintMarks(context, scene);
}

/** A pixel for each cell; where cells are smaller than that, its shade is the share of them that are edges. */
function pictureOf(
  { grouped, columns, rows, rowStride, palette }: MatrixScene,
  across: number,
  down: number,
): OffscreenCanvas {
  const { graph, order, rank } = grouped;
  const [columnCount, rowsRead] = [columns.end - columns.start, Math.ceil((rows.end - rows.start) / rowStride)];
  const [width, height] = [Math.min(columnCount, Math.ceil(across)), Math.min(rowsRead, Math.ceil(down))];
  const sums = new Float32Array(width * height);
  const rowsInLine = new Int32Array(height);
  const columnsInPixel = new Int32Array(width);
  const pixelOfColumn = Int32Array.from({ length: columnCount }, (_, column) => (column * width) / columnCount);
  for (const pixel of pixelOfColumn) columnsInPixel[pixel]++;

  for (let row = 0; row < rowsRead; row++) {
    const line = Math.floor((row * height) / rowsRead);
    rowsInLine[line]++;
    graph.forEachNeighbour(order[rows.start + row * rowStride], (neighbour, kind) => {
      const column = rank[neighbour] - columns.start;
      if (column >= 0 && column < columnCount)
        sums[line * width + pixelOfColumn[column]] += kind === 'soft' ? SOFT_SHADE : 1;
    });
  }
  const ink = pixelOf(palette.muted) & 0xffffff;
  return paintPixels(width, height, (pixels) => {
    for (let at = 0; at < sums.length; at++) {
      if (sums[at] === 0) continue;
      const share = sums[at] / (rowsInLine[Math.floor(at / width)] * columnsInPixel[at % width]);
      // The root lifts the sparse parts of a large matrix into sight.
      pixels[at] = ink | ((220 * Math.sqrt(share)) << 24);
    }
  });
}

/** Each wavelength's own square, which in a valid plan holds no hard edge. */
function paintBlocks(context: Context, { grouped, columns, rows, palette }: MatrixScene): void {
  // Paler where cells are large, so that a soft edge shows in it.
  const shade = rows.step < RULED_CELL ? 'plain' : 'faded';
  for (const { wavelength, start, end } of grouped.groups) {
    context.fillStyle = shadesOf(wavelength, palette)[shade];
    const length = end - start;
    context.fillRect(positionOf(columns, start), positionOf(rows, start), length * columns.step, length * rows.step);
  }
}

function paintBands(context: Context, { grouped, columns, rows, corner, palette }: MatrixScene): void {
  const [bandLeft, bandTop] = [corner.x - BAND.width - 2, corner.y - BAND.height - 2];
  function paintBand(wavelength: number, x: number, y: number, width: number, height: number): void {
    if (width <= 0 || height <= 0) return;
    context.fillStyle = shadesOf(wavelength, palette).plain;
    context.fillRect(x, y, width, height);
    if (height < 10 || width < 6 * String(wavelength).length + 1) return;
    context.fillStyle = WAVELENGTH_INK;
    context.fillText(String(wavelength), x + width / 2, y + height / 2 + 0.5);
  }

  context.font = `600 10px ${palette.font}`;
  context.textAlign = 'center';
  for (const { wavelength, start, end } of grouped.groups) {
    const [x, y] = [Math.max(corner.x, positionOf(columns, start)), Math.max(corner.y, positionOf(rows, start))];
    paintBand(wavelength, x, bandTop, positionOf(columns, Math.min(end, columns.end)) - x, BAND.height);
    paintBand(wavelength, bandLeft, y, BAND.width, positionOf(rows, Math.min(end, rows.end)) - y);
  }
}

function paintNames(context: Context, { grouped, rows, corner, palette }: MatrixScene): void {
  const right = corner.x - BAND.width - 7;
  context.font = `11px ${palette.font}`;
  context.textAlign = 'right';
  context.fillStyle = palette.text;
  for (let row = rows.start; row < rows.end; row++) {
    const { name } = grouped.graph.vertices[grouped.order[row]];
    const y = positionOf(rows, row + 0.5);
    if (y > corner.y) context.fillText(fitText(context, name, right - 4), right, y);
  }
}

function paintSelection(
  context: Context,
  { grouped: { graph, rank }, columns, rows, highlight, palette }: MatrixScene,
): void {
  const [right, bottom] = [positionOf(columns, columns.end), positionOf(rows, rows.end)];
  context.fillStyle = mixColours(palette.surface, palette.accent, rows.step < RULED_CELL ? 0.4 : 0.14);
  for (const vertex of graph.vertices) {
    const onLink = vertex.lightpath.hops.some((hop) => highlight.links.has(hop.link));
    if (!onLink && !highlight.has(vertex) && !takesWavelength(vertex.lightpath.hops[0], highlight.wavelength ?? 0))
      continue;
    context.fillRect(positionOf(columns, rank[vertex.index]), 0, Math.max(1, columns.step), bottom);
    context.fillRect(0, positionOf(rows, rank[vertex.index]), right, Math.max(1, rows.step));
  }
}

/** Rules and clashes. */
function paintMarks(context: Context, { grouped, columns, rows, palette }: MatrixScene): void {
  const { graph, rank } = grouped;
  const [right, bottom] = [positionOf(columns, columns.end), positionOf(rows, rows.end)];
  context.fillStyle = palette.surface;
  if (Math.min(columns.step, rows.step) >= RULED_CELL) {
    for (let at = columns.start; at < columns.end; at++)
      context.fillRect(Math.round(positionOf(columns, at)), 0, 1, bottom);
    for (let at = rows.start; at < rows.end; at++) context.fillRect(0, Math.round(positionOf(rows, at)), right, 1);
  }

  context.fillStyle = CLASH_COLOUR;
  const [width, height] = [Math.max(3, columns.step), Math.max(3, rows.step)];
  for (const { from, to } of clashEdges(graph)) {
    context.fillRect(positionOf(columns, rank[from]), positionOf(rows, rank[to]), width, height);
    context.fillRect(positionOf(columns, rank[to]), positionOf(rows, rank[from]), width, height);
  }
}
