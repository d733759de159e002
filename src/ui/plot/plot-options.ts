import uPlot from 'uplot';
import type { Palette } from './palette.ts';

export interface Line {
  label: string;
  /** Without one, lines take the next of a set of colours that are easy to tell apart. */
  colour?: 'accent' | 'muted' | 'text' | 'success' | 'warning';
  dashed?: boolean;
  /** The value holds until the next x. */
  stepped?: boolean;
  /** Draws a dot at each value. */
  points?: boolean;
}

export interface Axis {
  label?: string;
  log?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  /** Values from 0 to 1, written as per cent. */
  share?: boolean;
  fromZero?: boolean;
  /** Written after each tick. */
  unit?: string;
  /** The first values may be far from the rest. They then run off the plot, rather than flatten what follows. */
  warmUp?: boolean;
}

interface PlotShape {
  lines: Line[];
  across: Axis;
  up: Axis;
  palette: Palette;
  markedX: () => number | undefined;
  onPoint: (index: number | undefined) => void;
}

const COLOURS = '#6563e0 #e0821a #1fa382 #d9508a #3a9fdc #9a7b4f #8fae1b #a85fd6 #d94f3d #7f8799 #c9a400 #17b3c1'.split(
  ' ',
);
const WHOLE_STEPS = Array.from({ length: 15 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
const TICK_FORMAT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const VALUE_FORMAT = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3 });
const WHOLE_FORMAT = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 0 });
const DIGIT_WIDTH = 6.5;
/** As a share of the x axis. */
const WARM_UP = 0.02;

export function seriesColour(colour: Line['colour'], index: number, palette: Palette): string {
  return colour ? palette[colour] : COLOURS[index % COLOURS.length];
}

export function formatValue(value: number | null | undefined, { share }: Axis): string {
  if (value === null || value === undefined) return '';
  if (share) return `${(100 * value).toFixed(1)}%`;
  return (Math.abs(value) < 100 ? VALUE_FORMAT : WHOLE_FORMAT).format(value);
}

export function plotOptions({ lines, across, up, palette, markedX, onPoint }: PlotShape): uPlot.Options {
  return {
    width: 0,
    height: 0,
    padding: [7, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    scales: { x: scaleAcross(across), y: scaleUp(up) },
    axes: [
      { ...axisOf(across, palette), size: 20, space: 64 },
      { ...axisOf(up, palette), size: widthOfTicks, space: 18 },
    ],
    series: [{}, ...lines.map((line, index) => seriesOf(line, seriesColour(line.colour, index, palette)))],
    hooks: {
      setCursor: [(plot) => onPoint(plot.cursor.idx ?? undefined)],
      draw: [(plot) => drawMarker(plot, markedX(), palette.text)],
    },
  };
}

function scaleAcross({ log, fromZero }: Axis): uPlot.Scale {
  if (log) return { time: false, distr: 3 };
  return { time: false, ...(fromZero && { range: (_plot, _least, most) => [0, most || 1] }) };
}

function scaleUp({ log, whole, fromZero, warmUp }: Axis): uPlot.Scale {
  if (log) return { distr: 3 };
  return {
    range(plot, ...extremes) {
      const [least, most] = (warmUp && extremesAfterWarmUp(plot.data)) || extremes;
      const margin = Math.max(0.08 * (most - least), whole ? 0.5 : 0) || 0.1 * Math.abs(most) || 1;
      return [fromZero ? 0 : least - margin, most + margin];
    },
  };
}

function extremesAfterWarmUp([x, ...series]: uPlot.AlignedData): [number, number] | undefined {
  const warm = x.findIndex((value) => value >= WARM_UP * x[x.length - 1]);
  const values = series.flatMap((line) => [...line].slice(warm)).filter((value) => typeof value === 'number');
  return values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined;
}

function axisOf({ label, whole, log, share, unit = '' }: Axis, palette: Palette): uPlot.Axis {
  const font = `11px ${palette.font}`;
  const tick = (value: number): string =>
    share ? `${TICK_FORMAT.format(100 * value)}%` : TICK_FORMAT.format(value) + unit;
  return {
    ...(label && { label, labelFont: font, labelSize: 16 }),
    ...(whole && !log && { incrs: WHOLE_STEPS }),
    font,
    gap: 4,
    stroke: palette.muted,
    ticks: { show: false },
    // A logarithmic axis would otherwise rule nine lines to the decade.
    grid: { stroke: palette.border, width: 1, ...(log && { filter: (_plot, splits) => splits.map(decadeOnly) }) },
    values: (_plot, splits) => splits.map((value) => (value === null ? '' : tick(value))),
  };
}

function decadeOnly(value: number): number | null {
  return Number.isInteger(Number(Math.log10(value).toFixed(6))) ? value : null;
}

function widthOfTicks(_plot: uPlot, ticks: string[] | null): number {
  return 10 + DIGIT_WIDTH * Math.max(4, ...(ticks ?? []).map((text) => text.length));
}

function seriesOf({ label, dashed, stepped, points = false }: Line, stroke: string): uPlot.Series {
  return {
    label,
    stroke,
    width: 1.5,
    dash: dashed ? [5, 4] : undefined,
    // A lone value makes no line.
    points: { show: (plot) => points || plot.data[0].length === 1, size: 5, fill: stroke },
    ...(stepped && { paths: uPlot.paths.stepped!({ align: 1 }) }),
  };
}

function drawMarker(plot: uPlot, x: number | undefined, colour: string): void {
  if (x === undefined) return;
  plot.ctx.fillStyle = colour;
  plot.ctx.fillRect(Math.round(plot.valToPos(x, 'x', true)), plot.bbox.top, uPlot.pxRatio, plot.bbox.height);
}
