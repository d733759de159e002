import type { ConflictGraph, EdgeKind } from '../../model/plan/conflict-graph.ts';
import { isFlexible, spectrumUnit } from '../../model/optics/grid.ts';
import { counted } from '../../model/presentation/wording.ts';
import { joinBytes } from '../bytes.ts';
import { boundedConflictGraph } from './conflict-edges.ts';
import { subjectOf } from './table.ts';
import type { Content, PlannedDesign } from './writer.ts';

/** At about 13 bytes an edge, this keeps the file within what `lightloom colour` reads. */
const MOST_EDGES = 3_000_000;
const REMEDY = 'too many for a DIMACS file. Export the per-link table, which says which lightpaths share each link.';

export function writeDimacs(design: PlannedDesign): Content[] {
  const { graph, hard, soft } = boundedConflictGraph(subjectOf(design), MOST_EDGES, REMEDY);
  const warnings = caveats(design, soft);
  const comments = [
    `Conflict graph of ${design.name}, from Lightloom. Its plan uses ${counted(design.plan.wavelengths, spectrumUnit(design))}.`,
    'Vertex n is lightpath n of the schedule. An edge joins two lightpaths that share a link.',
    ...warnings,
  ];
  const encoder = new TextEncoder();
  const chunks = [
    ...comments.map((comment) => encoder.encode(`c ${comment.replace(/[\s\p{Cc}]+/gu, ' ')}\n`)),
    encoder.encode(`p edge ${graph.vertices.length} ${hard + soft}\n`),
    ...edgeLines(graph, 'hard'),
    ...(soft > 0 ? [encoder.encode('c soft edges\n'), ...edgeLines(graph, 'soft')] : []),
  ];
  return [{ data: joinBytes(chunks), warnings }];
}

function* edgeLines(graph: ConflictGraph, wanted: EdgeKind): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let vertex = 0; vertex < graph.vertices.length; vertex++) {
    const edges = graph.edgesOf(vertex, vertex + 1).filter(({ kind }) => kind === wanted);
    const neighbours = Int32Array.from(edges, ({ to }) => to).sort();
    yield encoder.encode(Array.from(neighbours, (to) => `e ${vertex + 1} ${to + 1}\n`).join(''));
  }
}

/** Where colouring this graph is not the same problem as choosing the plan's wavelengths. */
function caveats(design: PlannedDesign, soft: number): string[] {
  const { plan, links } = design;
  const { lightpaths } = plan;
  const changesWavelength = lightpaths.some(({ hops, backup = [] }) =>
    [...hops, ...backup].some((hop) => hop.wavelength !== hops[0].wavelength),
  );
  const constrained = lightpaths.some(({ locked }) => locked) || links.some(({ reserved }) => reserved?.length);
  return [
    soft > 0 &&
      `The file ends with ${counted(soft, 'soft edge')}, between lightpaths that meet only on multifibre links and so ` +
        'may share a wavelength. DIMACS cannot say that, so a colouring may need more colours than the plan.',
    changesWavelength &&
      'A vertex has one colour, but some lightpaths use several wavelengths, through a converter or regenerator or on their backup.',
    isFlexible(design) &&
      'DIMACS has no widths, so a colouring gives each lightpath one colour, however many slots it takes.',
    constrained && 'DIMACS cannot hold locked lightpaths or reserved wavelengths, so a colouring will ignore them.',
  ].filter((caveat) => caveat !== false);
}
