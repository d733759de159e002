import { countFibres, type Design, type Link, type NetworkNode } from '../../model/design.ts';
import { pairKey } from '../../model/presentation/distinct-names.ts';
import { explainBound } from '../../model/presentation/explain-bound.ts';
import { distance, type Point } from '../../model/geography/geography.ts';
import { describeScore, scoreOf } from '../../model/plan/plan.ts';
import { linkLoad } from '../../model/plan/usage.ts';
import { counted, nodeName } from '../../model/presentation/wording.ts';
import { markup, XML_DECLARATION, type Markup } from './markup.ts';
import {
  at,
  CHARACTER_WIDTH,
  INK,
  lineSample,
  picture,
  towards,
  type Caption,
  type Drawing,
  type LegendEntry,
} from './picture.ts';
import { bottleneckOf } from './summary.ts';
import { linkLabel, subjectOf, type Subject } from './table.ts';
import type { Content } from './writer.ts';

/** The room, in pixels, for a link so short that only a tenth are shorter. */
const SHORT_LINK = 60;
const LONGER_SIDE = { least: 480, mostPerRootNode: 220 };
const PARALLEL_GAP = 26;
const LONGEST_LABEL = 28;
const BOTTLENECK = '#ffd9a0';
const DUCT_DASHES = '4 4';

/** Darker and wider as a link fills, so that load still reads when printed in grey. */
const LOADS = [
  { below: 0.5, colour: '#9db8dd', width: 2, text: 'under 50% used' },
  { below: 0.8, colour: '#5b7fd6', width: 2.5, text: '50 to 80%' },
  { below: 1, colour: '#6a3fb5', width: 3, text: '80% or more' },
  { below: Infinity, colour: '#a3173f', width: 3.5, text: 'full' },
];

export function writeNetworkSvg(design: Design): Content[] {
  const image = picture(drawNetwork(subjectOf(design)), networkCaption(design));
  return [{ data: XML_DECLARATION.text + image.text }];
}

export function networkCaption(design: Design): Caption {
  const { name, nodes, links, plan } = design;
  const size = [counted(nodes.length, 'node'), counted(links.length, 'link'), counted(countFibres(design), 'fibre')];
  return { title: name, subtitle: [size.join(', '), ...(plan ? [describeScore(scoreOf(plan))] : [])].join(' · ') };
}

export function drawNetwork(subject: Subject): Drawing {
  const { design } = subject;
  const { places, width, height } = arrange(design);
  const bottleneck = new Set(bottleneckOf(design.plan && explainBound(design, design.plan)));
  const curves = curvesOf(design, places);
  const halos = curves
    .filter(({ link }) => bottleneck.has(link.id))
    .map(({ path }) => markup`<path d="${path}" stroke="${BOTTLENECK}" stroke-width="13"/>\n`);
  const bearings = bearingsOf(design, places);
  const nodes = design.nodes.map((node) => drawNode(design, node, places.get(node.id)!, bearings.get(node.id)!));
  const content = markup`<g fill="none">${halos}${curves.map((curve) => drawLink(subject, curve))}</g>
<g text-anchor="middle" font-size="11">${curves.map(drawFibreCount)}</g>
${nodes}`;
  return { width, height, content, legend: legendOf(design, halos.length > 0) };
}

/** Scales the drawing so that short links have room for its labels, and leaves a border for the outermost names. */
function arrange(design: Design): { places: Map<string, Point>; width: number; height: number } {
  const { nodes, links } = design;
  const extent = (axis: 'x' | 'y'): { low: number; size: number } => {
    const values = nodes.length > 0 ? nodes.map((node) => node[axis]) : [0];
    return { low: Math.min(...values), size: Math.max(...values) - Math.min(...values) };
  };
  const [across, down] = [extent('x'), extent('y')];
  const longer = Math.max(across.size, down.size) || 1;
  const drawn = new Map<string, Point>(nodes.map((node) => [node.id, node]));
  const lengths = Float64Array.from(links, ({ from, to }) => distance(drawn.get(from)!, drawn.get(to)!)).sort();
  const short = lengths[Math.floor(lengths.length / 10)] || longer;
  const scale =
    Math.min(
      LONGER_SIDE.mostPerRootNode * Math.sqrt(nodes.length + 4),
      Math.max(LONGER_SIDE.least, (longer * SHORT_LINK) / short),
    ) / longer;
  const longestLabel = Math.max(0, ...nodes.map(({ id }) => labelOf(design, id).length));
  const border = { x: 16 + longestLabel * CHARACTER_WIDTH, y: 32 };
  const place = ({ x, y }: Point): Point => ({
    x: border.x + (x - across.low) * scale,
    y: border.y + (y - down.low) * scale,
  });
  return {
    places: new Map(nodes.map((node) => [node.id, place(node)])),
    width: across.size * scale + 2 * border.x,
    height: down.size * scale + 2 * border.y,
  };
}

interface Curve {
  link: Link;
  path: string;
  midpoint: Point;
}

/** Parallel links bow apart. */
function curvesOf({ links }: Design, places: ReadonlyMap<string, Point>): Curve[] {
  const bundles = new Map<string, Link[]>(links.map((link) => [pairKey(link), []]));
  for (const link of links) bundles.get(pairKey(link))!.push(link);
  return [...bundles.values()].flatMap((bundle) => {
    const [from, to] = [places.get(bundle[0].from)!, places.get(bundle[0].to)!];
    const centre = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const sideways = bearing(from, to) + Math.PI / 2;
    const gap = Math.min(PARALLEL_GAP, (2 * PARALLEL_GAP) / (bundle.length - 1));
    return bundle.map((link, index) => {
      const bow = (index - (bundle.length - 1) / 2) * gap;
      const path = `M${at(from)}Q${at(towards(centre, sideways, 2 * bow))} ${at(to)}`;
      return { link, path, midpoint: towards(centre, sideways, bow) };
    });
  });
}

function drawLink(subject: Subject, { link, path }: Curve): Markup {
  const { design, usage } = subject;
  const { used, capacity } = linkLoad(design, usage, link);
  const load = used > 0 ? LOADS.find(({ below }) => used / capacity < below)! : { colour: INK.line, width: 1.5 };
  const facts = counted(link.fibres, 'fibre') + (design.plan ? `, ${used} of ${capacity} used` : '');
  const dashes = link.fibres === 0 ? markup` stroke-dasharray="${DUCT_DASHES}"` : undefined;
  return markup`<path d="${path}" stroke="${load.colour}" stroke-width="${load.width}"${dashes}><title>${linkLabel(subject, link)}: ${facts}</title></path>\n`;
}

function drawFibreCount({ link, midpoint }: Curve): Markup | undefined {
  return link.fibres > 1
    ? markup`<g transform="translate(${at(midpoint)})">${fibreBadge(link.fibres)}</g>\n`
    : undefined;
}

function fibreBadge(fibres: number): Markup {
  const width = `×${fibres}`.length * CHARACTER_WIDTH + 8;
  return markup`<rect x="${-width / 2}" y="-8" width="${width}" height="16" rx="8" fill="${INK.paper}" stroke="${INK.line}"/><text y="4">×${fibres}</text>`;
}

function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/** By node, the directions in which its links leave. */
function bearingsOf({ nodes, links }: Design, places: ReadonlyMap<string, Point>): Map<string, number[]> {
  const bearings = new Map<string, number[]>(nodes.map((node) => [node.id, []]));
  for (const { from, to } of links) {
    bearings.get(from)!.push(bearing(places.get(from)!, places.get(to)!));
    bearings.get(to)!.push(bearing(places.get(to)!, places.get(from)!));
  }
  return bearings;
}

/** The middle of the widest angle that no link runs through. */
function clearestBearing(bearings: readonly number[]): number {
  const sorted = bearings.toSorted((one, other) => one - other);
  const gaps = sorted.map((start, index) => ({ start, size: (sorted[index + 1] ?? sorted[0] + 2 * Math.PI) - start }));
  const widest = gaps.reduce((best, gap) => (gap.size > best.size ? gap : best), { start: Math.PI / 2, size: 0 });
  return widest.start + widest.size / 2;
}

function drawNode(design: Design, node: NetworkNode, place: Point, bearings: readonly number[]): Markup {
  const clear = clearestBearing(bearings);
  const offset = towards({ x: 0, y: 4 }, clear, 14);
  const anchor = Math.abs(Math.cos(clear)) < 0.35 ? 'middle' : Math.cos(clear) > 0 ? 'start' : 'end';
  const label = markup`<text transform="translate(${at(offset)})" text-anchor="${anchor}" stroke="${INK.paper}" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${labelOf(design, node.id)}</text>`;
  return markup`<g transform="translate(${at(place)})"><title>${nodeName(design, node.id)}</title>${nodeShape(node.converter)}${label}</g>\n`;
}

function nodeShape(converter: boolean | undefined): Markup {
  return converter
    ? markup`<path d="M0-8L8 0L0 8L-8 0Z" fill="${INK.text}" stroke="${INK.paper}"/>`
    : markup`<circle r="5.5" fill="${INK.paper}" stroke="${INK.text}" stroke-width="1.75"/>`;
}

function labelOf(design: Design, node: string): string {
  const characters = Array.from(nodeName(design, node));
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…`
    : characters.join('');
}

function legendOf({ nodes, links, plan }: Design, hasBottleneck: boolean): LegendEntry[] {
  const centred = (shape: Markup): Markup =>
    markup`<g transform="translate(13 0)" text-anchor="middle" font-size="11">${shape}</g>`;
  const loads = LOADS.map(({ colour, width, text }) => ({ sample: lineSample(colour, width), text }));
  return [
    ...(plan ? [{ sample: lineSample(INK.line, 1.5), text: 'idle' }, ...loads] : []),
    hasBottleneck && { sample: lineSample(BOTTLENECK, 13), text: 'bottleneck' },
    links.some(({ fibres }) => fibres > 1) && { sample: centred(fibreBadge(2)), text: 'fibres' },
    links.some(({ fibres }) => fibres === 0) && { sample: lineSample(INK.line, 1.5, DUCT_DASHES), text: 'no fibres' },
    nodes.some(({ converter }) => converter) && { sample: centred(nodeShape(true)), text: 'converter' },
  ].filter((entry) => entry !== false);
}
