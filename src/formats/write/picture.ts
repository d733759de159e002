import { rounded, type Point } from '../../model/geography/geography.ts';
import { markup, type Markup } from './markup.ts';

/** Pictures go into documents and onto paper, so they are light whatever the page's theme. */
export const INK = { text: '#1b1d26', muted: '#5f6372', line: '#9a9eae', paper: '#ffffff' };
export const FONT = 'Inter, system-ui, Helvetica, Arial, sans-serif';
/** A generous width for a character of 12-pixel text, for laying out with no font at hand. */
export const CHARACTER_WIDTH = 7;

const MARGIN = 24;
const CAPTION_HEIGHT = 52;
const LEGEND_LINE = 22;
const SAMPLE_WIDTH = 34;
const LEAST_WIDTH = 520;

export interface LegendEntry {
  /** Drawn from x = 0 to 26, centred on y = 0. */
  sample: Markup;
  text: string;
}

export interface Drawing {
  width: number;
  height: number;
  content: Markup;
  legend: LegendEntry[];
}

export interface Caption {
  title: string;
  subtitle: string;
}

/** An SVG element that holds the drawing above its legend. `bare` leaves the caption to the page around it. */
export function picture(drawing: Drawing, { title, subtitle }: Caption, { bare = false } = {}): Markup {
  const captionWidth = bare ? 0 : CHARACTER_WIDTH * Math.max(1.5 * title.length, subtitle.length);
  const inner = Math.max(drawing.width, LEAST_WIDTH, Math.min(captionWidth, 2 * LEAST_WIDTH));
  const top = MARGIN + (bare ? 0 : CAPTION_HEIGHT);
  const legend = legendOf(drawing.legend, inner);
  const [width, height] = [inner + 2 * MARGIN, top + drawing.height + legend.height + MARGIN].map(Math.ceil);
  const caption = markup`<text x="${MARGIN}" y="${MARGIN + 14}" font-size="18" font-weight="600">${title}</text>
<text x="${MARGIN}" y="${MARGIN + 34}" fill="${INK.muted}">${subtitle}</text>`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONT}" font-size="12" fill="${INK.text}">
<title>${title}: ${subtitle}</title>
<rect width="${width}" height="${height}" fill="${INK.paper}"/>
${bare ? undefined : caption}
<g transform="translate(${at({ x: (width - drawing.width) / 2, y: top })})">
${drawing.content}</g>
<g transform="translate(${at({ x: MARGIN, y: top + drawing.height })})" fill="${INK.muted}">
${legend.content}</g>
</svg>
`;
}

function legendOf(entries: readonly LegendEntry[], width: number): { content: Markup[]; height: number } {
  const next = { x: 0, y: LEGEND_LINE };
  const content = entries.map(({ sample, text }) => {
    const needed = SAMPLE_WIDTH + text.length * CHARACTER_WIDTH;
    if (next.x > 0 && next.x + needed > width) Object.assign(next, { x: 0, y: next.y + LEGEND_LINE });
    const entry = markup`<g transform="translate(${at(next)})">${sample}<text x="${SAMPLE_WIDTH}" y="4">${text}</text></g>\n`;
    next.x += needed + 12;
    return entry;
  });
  return { content, height: next.y };
}

export function lineSample(colour: string, width: number, dashes = 'none'): Markup {
  return markup`<path d="M0 0H26" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`;
}

/** A point as path data and transforms take it. */
export function at({ x, y }: Point): string {
  return `${rounded(x, 1)} ${rounded(y, 1)}`;
}

export function towards({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}
