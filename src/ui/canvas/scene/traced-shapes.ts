import { distance, rounded, type Point } from '../../../model/geography/geography.ts';
import { besideRun, mainRun, pointAlong, type Trace } from '../../../model/geography/traced-links.ts';

// Cytoscape has no polyline. An edge bends at points that are given along and beside the line between its two nodes,
// so a run that stops at the map's edge needs an unseen node there.

/** One run of a link's trace, between two Cytoscape nodes. */
export interface Run {
  points: Point[];
  source: string;
  target: string;
  /** It carries the link's label. */
  isMain: boolean;
}

/** An unseen node, which moves with the design's node that it is counted from. */
export interface Anchor {
  id: string;
  node: string;
  offset: Point;
}

export function runsOf(linkId: string, from: string, to: string, trace: Trace): { runs: Run[]; anchors: Anchor[] } {
  const anchors: Anchor[] = [];
  function anchorAt(point: Point, node: string, place: Point): string {
    const id = `anchor${anchors.length} ${linkId}`;
    anchors.push({ id, node, offset: { x: point.x - place.x, y: point.y - place.y } });
    return id;
  }
  const [start, end] = [trace[0][0], trace.at(-1)!.at(-1)!];
  const runs = trace.map((points, at) => ({
    points,
    source: at === 0 ? `node ${from}` : anchorAt(points[0], to, end),
    target: at === trace.length - 1 ? `node ${to}` : anchorAt(points.at(-1)!, from, start),
    isMain: points === mainRun(trace),
  }));
  return { runs, anchors };
}

/** Cytoscape puts a label between an edge's two middle bends, wherever those are. So its unseen edge has just these. */
export function labelRun(points: Point[]): Point[] {
  return [0, 0.47, 0.53, 1].map((share) => pointAlong(points, share));
}

/** The bends of a run in Cytoscape's terms. `shift` is in its units, which are `stretch` to one of the drawing's. */
export function segmentsOf(points: Point[], shift: number, stretch: number): { along: string; aside: string } {
  const [start, end] = [points[0], points.at(-1)!];
  const [across, down] = [end.x - start.x, end.y - start.y];
  const length = distance(start, end) || 1;
  const moved = besideRun(points, shift / stretch);
  const bends = (points.length > 2 && shift === 0 ? moved.slice(1, -1) : moved).map(({ x, y }) => ({
    along: ((x - start.x) * across + (y - start.y) * down) / length ** 2,
    aside: (stretch * ((y - start.y) * across - (x - start.x) * down)) / length,
  }));
  // A bend that lies on its node leaves the edge with no direction there, and Cytoscape then drops it.
  if (bends.length === points.length) [bends[0].along, bends.at(-1)!.along] = [0.01, 0.99];
  return {
    along: bends.map(({ along }) => rounded(along, 5)).join(' '),
    aside: bends.map(({ aside }) => rounded(aside, 2)).join(' '),
  };
}
