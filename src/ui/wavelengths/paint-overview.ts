import { isExcess } from '../../model/plan/conflict-graph.ts';
import type { LinkUse } from '../../model/plan/usage.ts';
import { WAVELENGTH_INK, wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import { CLASH_COLOUR, type Palette } from '../plot/palette.ts';
import { FADED, fitText, HALF, paintPixels, pixelOf } from '../plot/pixels.ts';
import type { Highlight } from './highlight.ts';
import { cornerOf, HEADING_HEIGHT, LEGIBLE_ROW, type OverviewLayout } from './overview-layout.ts';
import type { WavelengthTable } from './table.ts';
import { laneName } from './wording.ts';

export interface OverviewScene {
  table: WavelengthTable;
  layout: OverviewLayout;
  highlight: Highlight;
  palette: Palette;
}

/** Past this many rows or wavelengths, several share a pixel of the picture. */
const MOST_PIXELS = 2048;

export function paintOverview(context: CanvasRenderingContext2D, scene: OverviewScene): void {
  const { layout, palette } = scene;
  if (layout.cell.width <= 0 || layout.cell.height <= 0) return;
  const picture = pictureOf(scene);
  const pixelsPerRow = picture.height / layout.rowCount;
  context.imageSmoothingEnabled = layout.cell.width < 1 || layout.cell.height < 1;
  context.textBaseline = 'middle';
  for (let first = 0; first < layout.rowCount; first += layout.rowsPerBlock) {
    const rows = Math.min(layout.rowsPerBlock, layout.rowCount - first);
    const { x, y } = cornerOf(layout, { row: first, wavelength: 1 });
    const [width, height] = [layout.wavelengths * layout.cell.width, rows * layout.cell.height];
    context.fillStyle = palette.sunken;
    context.fillRect(x, y, width, height);
    context.drawImage(picture, 0, first * pixelsPerRow, picture.width, rows * pixelsPerRow, x, y, width, height);
    paintRules(context, scene, x, rows);
    paintHeadings(context, scene, x);
  }
  if (layout.cell.height >= LEGIBLE_ROW) paintNames(context, scene);
  paintMarks(context, scene);
}

function forEachUse(table: WavelengthTable, visit: (use: LinkUse, row: number, excess: boolean) => void): void {
  table.design.links.forEach((link, index) => {
    for (const use of table.usage?.byLink.get(link.id) ?? []) {
      visit(use, table.rowOfUse(index, use), isExcess(link, use.hop));
    }
  });
}

function pictureOf({ table, layout: { wavelengths, rowCount }, highlight, palette }: OverviewScene): OffscreenCanvas {
  const [width, height] = [Math.min(MOST_PIXELS, wavelengths), Math.min(MOST_PIXELS, rowCount)];
  const at = (row: number, wavelength: number): number =>
    Math.floor((row * height) / rowCount) * width + Math.floor(((wavelength - 1) * width) / wavelengths);
  const colours: number[] = [];
  return paintPixels(width, height, (pixels) => {
    table.design.links.forEach(({ reserved = [] }, index) => {
      const { start, end } = table.rowsOfLink(index);
      for (const wavelength of reserved.filter((number) => number <= wavelengths)) {
        for (let row = start; row < end; row++) pixels[at(row, wavelength)] = pixelOf(palette.muted);
      }
    });
    forEachUse(table, ({ hop: { wavelength }, owner, onBackup }, row) => {
      const faded = highlight.anyLightpath
        ? !highlight.has(owner)
        : (highlight.wavelength ?? wavelength) !== wavelength;
      const colour = (colours[wavelength] ??= pixelOf(wavelengthColour(wavelength)));
      pixels[at(row, wavelength)] = faded ? colour & FADED : onBackup ? colour & HALF : colour;
    });
  });
}

function paintRules(context: CanvasRenderingContext2D, scene: OverviewScene, left: number, rows: number): void {
  const { cell, wavelengths } = scene.layout;
  context.fillStyle = scene.palette.surface;
  for (let row = 1; row < rows && cell.height >= 4; row++) {
    context.fillRect(left, HEADING_HEIGHT + row * cell.height - 1, wavelengths * cell.width, 1);
  }
  for (let column = 1; column < wavelengths && cell.width >= 5; column++) {
    context.fillRect(left + column * cell.width - 1, HEADING_HEIGHT, 1, rows * cell.height);
  }
}

function paintHeadings(context: CanvasRenderingContext2D, { layout, palette }: OverviewScene, left: number): void {
  const needed = (7 * String(layout.wavelengths).length + 6) / layout.cell.width;
  const decade = 10 ** Math.max(0, Math.floor(Math.log10(needed)));
  const step = [1, 5, 10].map((multiple) => multiple * decade).find((candidate) => candidate >= needed)!;
  context.font = `10px ${palette.font}`;
  context.textAlign = 'center';
  context.fillStyle = palette.muted;
  for (let wavelength = step; wavelength <= layout.wavelengths; wavelength += step) {
    context.fillText(String(wavelength), left + (wavelength - 0.5) * layout.cell.width, HEADING_HEIGHT / 2 + 1);
  }
}

function paintNames(context: CanvasRenderingContext2D, { table, layout, palette }: OverviewScene): void {
  context.font = `${Math.min(11, layout.cell.height)}px ${palette.font}`;
  context.textAlign = 'right';
  context.fillStyle = palette.muted;
  for (let index = 0; index < table.rowCount; index++) {
    const row = table.row(index);
    if (row.fibre > 1 && index % layout.rowsPerBlock > 0) continue;
    const { x, y } = cornerOf(layout, { row: index, wavelength: 1 });
    const name = fitText(context, laneName(table.design, row), layout.gutter - 10);
    context.fillText(name, x - 4, y + layout.cell.height / 2);
  }
}

/** Overloads, locks and the selection, each large enough to see however small the cells are. */
function paintMarks(context: CanvasRenderingContext2D, { table, layout, highlight, palette }: OverviewScene): void {
  const [width, height] = [Math.max(3, layout.cell.width), Math.max(3, layout.cell.height)];
  context.strokeStyle = palette.text;
  forEachUse(table, ({ hop, owner }, row, excess) => {
    const selected = highlight.anyLightpath && highlight.has(owner);
    if (!excess && !selected && !owner.lightpath.locked) return;
    const { x, y } = cornerOf(layout, { row, wavelength: hop.wavelength });
    context.fillStyle = excess ? CLASH_COLOUR : WAVELENGTH_INK;
    if (excess) context.fillRect(x - 1, y - 1, width + 1, height + 1);
    else if (owner.lightpath.locked && Math.min(width, height) > 3) {
      context.fillRect(x + width / 2 - 1.5, y + height / 2 - 1.5, 2, 2);
    }
    if (selected) context.strokeRect(x - 0.5, y - 0.5, width, height);
  });
  context.strokeStyle = palette.accent;
  table.design.links.forEach((link, index) => {
    const { start, end } = table.rowsOfLink(index);
    for (let row = start; row < end && highlight.links.has(link.id); row += Math.ceil(1 / layout.cell.height)) {
      const { x, y } = cornerOf(layout, { row, wavelength: 1 });
      context.strokeRect(x - 0.5, y - 0.5, layout.wavelengths * layout.cell.width, height);
    }
  });
}
