import type { Design, Hop, Link } from '../design.ts';
import { lastWavelength, takesWavelength } from './plan.ts';
import type { LinkUse, NamedLightpath, Usage } from './usage.ts';

/**
 * Two lightpaths that share a link. `hard`: one such link has a single fibre, so their wavelengths must differ.
 * `soft`: all have several, so they may share a wavelength. `clash`: they are both in one overloaded cell.
 */
export type EdgeKind = 'hard' | 'soft' | 'clash';

/** The ends are indexes of lightpaths. */
export interface ConflictEdge {
  from: number;
  to: number;
  kind: EdgeKind;
}

/** Where lightpaths compete for wavelengths: a link, or in simplex one direction of it. */
export interface Lane {
  link: Link;
  backward: boolean;
  uses: readonly LinkUse[];
}

export function lanesOfLink(design: Pick<Design, 'traffic'>, usage: Usage | undefined, link: Link): Lane[] {
  const uses = usage?.byLink.get(link.id) ?? [];
  if (design.traffic === 'duplex') return [{ link, backward: false, uses }];
  return [false, true].map((backward) => ({ link, backward, uses: uses.filter((use) => use.backward === backward) }));
}

/** Whether the link has no room for the hop: its fibres are all taken, or the wavelength is reserved. */
export function isExcess({ fibres, reserved }: Link, hop: Hop): boolean {
  return hop.fibre > fibres || (reserved?.some((wavelength) => takesWavelength(hop, wavelength)) ?? false);
}

export function overloadedWavelengths({ link, uses }: Lane): Set<number> {
  const overloaded = new Set<number>();
  let loads: number[] | undefined;
  for (const { hop } of uses.filter((use) => isExcess(link, use.hop))) {
    for (let wavelength = hop.wavelength; wavelength <= lastWavelength(hop); wavelength++) {
      // A wide lightpath with no fibre may be crowded in only some of its slots.
      const isCrowded = (): boolean => (loads ??= loadsOf(uses))[wavelength] > link.fibres;
      if ((hop.width ?? 1) === 1 || link.reserved?.includes(wavelength) || isCrowded()) overloaded.add(wavelength);
    }
  }
  return overloaded;
}

/** Per wavelength, how many lightpaths take it. */
function loadsOf(uses: readonly LinkUse[]): number[] {
  const loads: number[] = [];
  for (const { hop } of uses) {
    for (let wavelength = hop.wavelength; wavelength <= lastWavelength(hop); wavelength++)
      loads[wavelength] = (loads[wavelength] ?? 0) + 1;
  }
  return loads;
}

/**
 * A vertex per lightpath, its backup included, and an edge where two share a lane. Ten thousand lightpaths have
 * millions of edges, so none is stored: each question is answered from the lanes.
 */
export class ConflictGraph {
  readonly vertices: readonly NamedLightpath[];
  readonly lanes: readonly Lane[];
  /** Per lane, its vertices in rising order. */
  private readonly members: Int32Array[];
  /** Per vertex, its lanes, those of one fibre first. */
  private readonly lanesOfVertex: number[][];
  /** Per vertex, the number of the last walk that met it. */
  private readonly metOnWalk: Int32Array;
  private walks = 0;
  private clashing: Map<number, Set<number>> | undefined;

  constructor(design: Pick<Design, 'links' | 'traffic'>, usage: Usage) {
    this.vertices = usage.lightpaths;
    this.lanes = design.links.flatMap((link) => lanesOfLink(design, usage, link));
    this.members = this.lanes.map(({ uses }) => new Int32Array(uses.map((use) => use.owner.index)));
    this.lanesOfVertex = this.vertices.map(() => []);
    this.metOnWalk = new Int32Array(this.vertices.length);
    for (const soft of [false, true]) {
      this.lanes.forEach(({ link }, lane) => {
        if (link.fibres > 1 !== soft) return;
        for (const vertex of this.members[lane]) this.lanesOfVertex[vertex].push(lane);
      });
    }
  }

  /** For each vertex in an overloaded cell, the others that are there with it. */
  get clashes(): ReadonlyMap<number, ReadonlySet<number>> {
    return (this.clashing ??= findClashes(this.lanes));
  }

  /** Visits each neighbour once, or only those from index `least` up. `visit` must not start another walk. */
  forEachNeighbour(vertex: number, visit: (neighbour: number, kind: EdgeKind) => void, least = 0): void {
    const { metOnWalk } = this;
    const walk = ++this.walks;
    const rivals = this.clashes.get(vertex);
    metOnWalk[vertex] = walk;
    for (const lane of this.lanesOfVertex[vertex]) {
      const members = this.members[lane];
      const kind = this.lanes[lane].link.fibres > 1 ? 'soft' : 'hard';
      for (let at = members.length - 1; at >= 0 && members[at] >= least; at--) {
        const neighbour = members[at];
        if (metOnWalk[neighbour] === walk) continue;
        metOnWalk[neighbour] = walk;
        visit(neighbour, rivals?.has(neighbour) ? 'clash' : kind);
      }
    }
  }

  edgesOf(from: number, least = 0): ConflictEdge[] {
    const edges: ConflictEdge[] = [];
    this.forEachNeighbour(from, (to, kind) => edges.push({ from, to, kind }), least);
    return edges;
  }

  sharedLanes(one: number, other: number): Lane[] {
    const theirs = this.lanesOfVertex[other];
    return this.lanesOfVertex[one].filter((lane) => theirs.includes(lane)).map((lane) => this.lanes[lane]);
  }

  /** Every edge once, with `from` below `to`. */
  *edges(): Generator<ConflictEdge> {
    for (let vertex = 0; vertex < this.vertices.length; vertex++) yield* this.edgesOf(vertex, vertex + 1);
  }

  /** Counts the edges whose lower end is in the range, so that a large graph can be counted in slices. */
  countEdges(start = 0, end = this.vertices.length): Record<EdgeKind, number> {
    let [all, soft, clash] = [0, 0, 0];
    const count = (_neighbour: number, kind: EdgeKind): void => {
      all++;
      if (kind === 'soft') soft++;
      else if (kind === 'clash') clash++;
    };
    for (let vertex = start; vertex < end; vertex++) this.forEachNeighbour(vertex, count, vertex + 1);
    return { hard: all - soft - clash, soft, clash };
  }

  /** Pairs of lightpaths on a lane, summed over lanes: at least the number of edges, and the cost of listing them. */
  get pairCount(): number {
    return this.members.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  }
}

function findClashes(lanes: readonly Lane[]): Map<number, Set<number>> {
  const clashes = new Map<number, Set<number>>();
  for (const lane of lanes) {
    for (const wavelength of overloadedWavelengths(lane)) {
      const cell = lane.uses.filter((use) => takesWavelength(use.hop, wavelength)).map((use) => use.owner.index);
      for (const vertex of cell) {
        const rivals = clashes.get(vertex) ?? new Set();
        for (const other of cell) if (other !== vertex) rivals.add(other);
        clashes.set(vertex, rivals);
      }
    }
  }
  return clashes;
}
