import type { ConflictGraph, EdgeKind } from '../../model/plan/conflict-graph.ts';
import { rounded, type Point } from '../../model/geography/geography.ts';
import { isFlexible, spectrumUnit } from '../../model/optics/grid.ts';
import { lastWavelength } from '../../model/plan/plan.ts';
import type { NamedLightpath } from '../../model/plan/usage.ts';
import { WAVELENGTH_INK, wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import { counted } from '../../model/presentation/wording.ts';
import { boundedConflictGraph } from './conflict-edges.ts';
import { drawMatrix } from './conflict-matrix.ts';
import { markup, XML_DECLARATION, type Markup } from './markup.ts';
import { at, INK, lineSample, picture, towards, type Drawing } from './picture.ts';
import { subjectOf } from './table.ts';
import type { Content, PlannedDesign } from './writer.ts';

const MOST_EDGES = 150_000;
const REMEDY = 'too many for a picture. Export it as DIMACS, or explore it in the Conflict graph tab.';
/** Past this many edges no line can be followed, so the matrix stands beside the ring. */
const READABLE_EDGES = 2000;
const VERTEX_RADIUS = 11;
const VERTEX_PITCH = 25;
const LEAST_RADIUS = 150;
const LABEL_ROOM = 44;
const SOFT = { colour: '#3f8fd6', dashes: '5 4' };

export function writeConflictSvg(design: PlannedDesign): Content[] {
  const { graph, hard, soft } = boundedConflictGraph(subjectOf(design), MOST_EDGES, REMEDY);
  const subtitle = [
    counted(graph.vertices.length, 'lightpath'),
    counted(hard + soft, 'edge'),
    counted(design.plan.wavelengths, spectrumUnit(design)),
  ].join(' · ');
  const drawing = drawConflicts(graph, hard, soft);
  if (isFlexible(design))
    drawing.legend.push({
      sample: markup`<text x="6" y="4">λ1</text>`,
      text: 'first slot; the slots of neighbours must not overlap',
    });
  const image = picture(drawing, { title: `${design.name}: conflict graph`, subtitle });
  return [{ data: XML_DECLARATION.text + image.text }];
}

/** A lightpath that changes wavelength stands with the one that it starts on. */
function wavelengthOf({ lightpath }: NamedLightpath): number {
  return lightpath.hops[0].wavelength;
}

function drawConflicts(graph: ConflictGraph, hard: number, soft: number): Drawing {
  const groups = byWavelength(graph.vertices);
  const { places, labels, size } = arrange(groups, graph.vertices.length);
  const dense = hard + soft > READABLE_EDGES;
  // Many edges are drawn faintly, so that their density shows and not a solid disc.
  const opacity = rounded(Math.min(0.7, Math.max(0.045, 60 / (hard + soft) ** 0.8)), 3);
  const vertices = graph.vertices.map((vertex) => drawVertex(vertex, places[vertex.index]));
  const content = markup`<g fill="none" stroke-opacity="${opacity}">
<g stroke="${INK.text}">${drawEdges(graph, places, 'hard')}</g>
<g stroke="${SOFT.colour}" stroke-dasharray="${dense ? 'none' : SOFT.dashes}">${drawEdges(graph, places, 'soft')}</g></g>
<g text-anchor="middle" font-size="9" fill="${WAVELENGTH_INK}">${vertices}</g>
<g text-anchor="middle" font-weight="600">${labels}</g>`;
  const vertexSample = markup`<circle cx="13" r="8" fill="${wavelengthColour(1)}"/>`;
  const legend = [
    { sample: vertexSample, text: 'a lightpath, numbered as in the schedule' },
    { sample: lineSample(INK.text, 1), text: 'share a link: wavelengths must differ' },
  ];
  const softText = 'share only multifibre links: may share a wavelength';
  if (soft > 0) legend.push({ sample: lineSample(SOFT.colour, 1, SOFT.dashes), text: softText });
  if (!dense) return { width: size, height: size, content, legend };
  const matrix = markup`<g transform="translate(${rounded(size, 1)} 0)">${drawMatrix(graph, groups, size, SOFT.colour)}</g>`;
  const mark = markup`<path d="M10 0h6" stroke="${INK.muted}" stroke-width="6"/>`;
  legend.push({ sample: mark, text: 'an edge in the matrix, whose rows and columns are in order of wavelength' });
  return { width: 2 * size, height: size, content: markup`${content}\n${matrix}`, legend };
}

function byWavelength(vertices: readonly NamedLightpath[]): Map<number, NamedLightpath[]> {
  const wavelengths = [...new Set(vertices.map(wavelengthOf))].sort((one, other) => one - other);
  const groups = new Map<number, NamedLightpath[]>(wavelengths.map((wavelength) => [wavelength, []]));
  for (const vertex of vertices) groups.get(wavelengthOf(vertex))!.push(vertex);
  return groups;
}

/** Each wavelength is a block of vertices on a ring, in rows that stack outwards. */
function arrange(
  groups: ReadonlyMap<number, readonly NamedLightpath[]>,
  vertexCount: number,
): { places: Point[]; labels: Markup[]; size: number } {
  const depth = Math.ceil(Math.sqrt(vertexCount) / 5);
  const columnsOf = (group: readonly NamedLightpath[]): number => Math.ceil(group.length / depth);
  const slots = [...groups.values()].reduce((sum, group) => sum + columnsOf(group) + 0.5, 0);
  const radius = Math.max(LEAST_RADIUS, (slots * VERTEX_PITCH) / (2 * Math.PI));
  const reach = radius + depth * VERTEX_PITCH + LABEL_ROOM;
  const place = (slot: number, row: number): Point =>
    towards({ x: reach, y: reach }, 2 * Math.PI * (slot / slots - 0.25), radius + row * VERTEX_PITCH);

  const places: Point[] = [];
  let first = 0;
  const labels = [...groups].map(([wavelength, group]) => {
    const columns = columnsOf(group);
    group.forEach(
      ({ index }, member) => (places[index] = place(first + (member % columns), Math.floor(member / columns))),
    );
    const label = place(first + (columns - 1) / 2, Math.ceil(group.length / columns) + 0.2);
    first += columns + 0.5;
    return markup`<text transform="translate(${at(label)})" y="4">λ${wavelength}</text>\n`;
  });
  return { places, labels, size: 2 * reach };
}

/** A path for each vertex: within one path, overlapping lines would not darken. */
function drawEdges(graph: ConflictGraph, places: readonly Point[], wanted: EdgeKind): Markup[] {
  const points = places.map(at);
  return graph.vertices.flatMap(({ index }) => {
    const edges = graph.edgesOf(index, index + 1).filter(({ kind }) => kind === wanted);
    const path = edges.map(({ to }) => `M${points[index]}L${points[to]}`).join('');
    return path ? markup`<path d="${path}"/>\n` : [];
  });
}

function drawVertex(vertex: NamedLightpath, place: Point): Markup {
  const wavelength = wavelengthOf(vertex);
  const last = lastWavelength(vertex.lightpath.hops[0]);
  const spectrum = last > wavelength ? `slots ${wavelength} to ${last}` : `λ${wavelength}`;
  return markup`<g transform="translate(${at(place)})"><title>${vertex.name}, ${spectrum}</title><circle r="${VERTEX_RADIUS}" fill="${wavelengthColour(wavelength)}"/><text y="3">${vertex.index + 1}</text></g>\n`;
}
