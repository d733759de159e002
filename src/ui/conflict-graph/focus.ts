import type { ConflictEdge, ConflictGraph, Lane } from '../../model/plan/conflict-graph.ts';
import type { Design } from '../../model/design.ts';
import { spectrumUnit } from '../../model/optics/grid.ts';
import { takesWavelength } from '../../model/plan/plan.ts';
import { wavelengthName } from '../../model/presentation/wavelength-name.ts';
import { counted, formatNumber, linkName } from '../../model/presentation/wording.ts';
import type { Highlight } from '../wavelengths/highlight.ts';
import { laneName } from '../wavelengths/wording.ts';

/** A graph with no more pairs than this is drawn whole. */
const MOST_FOR_ALL = 400;
/** More lines than this only hide each other. */
export const MOST_EDGES = 1500;

/** What the graph is asked about. */
export interface Focus {
  /** The edges to draw, but for clashes. */
  edges: ConflictEdge[];
  /** The vertices asked about. With any, those that are neither here nor on an edge fade. */
  subjects: ReadonlySet<number>;
  /** Drawn faintly behind. */
  background: ConflictEdge[];
  /** Says what is drawn and what is left out. */
  sentence: string;
}

interface Sample {
  edges: ConflictEdge[];
  /** Nothing that was asked for is left out. */
  complete: boolean;
}

export function chooseFocus(design: Design, graph: ConflictGraph, highlight: Highlight): Focus {
  const subject = subjectOf(design, graph, highlight);
  const small = graph.pairCount <= MOST_FOR_ALL;
  const all = small ? [...graph.edges()] : [];
  if (subject) {
    const { edges, complete } = subject.sample;
    const count = counted(edges.length, 'edge');
    const drawn = complete ? `The ${count} of ${subject.name}` : `A sample of ${count} of ${subject.name}`;
    const sentence = `${drawn}; ${small ? 'the others are faint' : 'the others are left out'}.`;
    return { edges, subjects: new Set(subject.vertices), background: all, sentence };
  }
  if (small)
    return {
      edges: all,
      subjects: new Set(),
      background: [],
      sentence: 'An edge joins two lightpaths that share a link. Every edge is drawn.',
    };

  const busiest = graph.lanes.reduce((most, lane) => (loadOf(lane) > loadOf(most) ? lane : most));
  const { edges, complete } = edgesWithin(graph, [busiest]);
  const drawn = `${complete ? 'the' : 'a sample of'} ${formatNumber(edges.length)}`;
  const sentence = `Drawn: only ${drawn} edges of the busiest link, ${laneName(design, busiest)}. Point or select for others.`;
  return { edges: [], subjects: new Set(), background: edges, sentence };
}

/** Each clashing pair once, up to a number that can be drawn. */
export function clashEdges({ clashes }: ConflictGraph): ConflictEdge[] {
  const edges: ConflictEdge[] = [];
  for (const [from, rivals] of clashes) {
    for (const to of rivals) if (from < to && edges.length < MOST_EDGES) edges.push({ from, to, kind: 'clash' });
  }
  return edges;
}

function loadOf({ link, uses }: Lane): number {
  return uses.length / Math.max(1, link.fibres);
}

function subjectOf(
  design: Design,
  graph: ConflictGraph,
  { links, wavelength, anyLightpath, has }: Highlight,
): { name: string; vertices: number[]; sample: Sample } | undefined {
  if (anyLightpath || wavelength !== undefined) {
    const chosen = graph.vertices.filter((vertex) =>
      anyLightpath ? has(vertex) : takesWavelength(vertex.lightpath.hops[0], wavelength!),
    );
    if (chosen.length === 0) return undefined;
    const several = anyLightpath ? counted(chosen.length, 'lightpath') : `${spectrumUnit(design)} ${wavelength}`;
    const name =
      anyLightpath && chosen.length === 1
        ? `${chosen[0].name} (${wavelengthName(design, chosen[0].lightpath.hops[0])})`
        : several;
    const vertices = chosen.map((vertex) => vertex.index);
    return { name, vertices, sample: edgesAround(graph, vertices) };
  }
  const lanes = graph.lanes.filter((lane) => links.has(lane.link.id));
  if (lanes.length === 0) return undefined;
  return {
    name: links.size === 1 ? `link ${linkName(design, lanes[0].link)}` : counted(links.size, 'link'),
    vertices: lanes.flatMap(({ uses }) => uses.map((use) => use.owner.index)),
    sample: edgesWithin(graph, lanes),
  };
}

/** The edges that touch these vertices. */
function edgesAround(graph: ConflictGraph, vertices: readonly number[]): Sample {
  const chosen = new Set(vertices);
  const asked = thinned(vertices, 100);
  const edges = asked.flatMap((vertex) => graph.edgesOf(vertex).filter(({ to }) => to > vertex || !chosen.has(to)));
  return {
    edges: thinned(edges, MOST_EDGES),
    complete: asked.length === vertices.length && edges.length <= MOST_EDGES,
  };
}

/** The edges between lightpaths that meet on these lanes. */
function edgesWithin(graph: ConflictGraph, lanes: readonly Lane[]): Sample {
  const pairs = lanes.reduce((sum, { uses }) => sum + (uses.length * (uses.length - 1)) / 2, 0);
  const stride = Math.ceil(pairs / MOST_EDGES);
  const edges = new Map<number, ConflictEdge>();
  let ahead = 0;
  for (const { uses } of lanes) {
    uses.forEach(({ owner: { index: from } }, first) => {
      const later = uses.length - first - 1;
      for (; ahead < later; ahead += stride) {
        const to = uses[first + 1 + ahead].owner.index;
        const soft = graph.sharedLanes(from, to).every(({ link }) => link.fibres > 1);
        edges.set(from * graph.vertices.length + to, { from, to, kind: soft ? 'soft' : 'hard' });
      }
      ahead -= later;
    });
  }
  return { edges: [...edges.values()], complete: stride <= 1 };
}

/** At most `most` items, evenly spread. */
function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(most, items.length);
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)]);
}
