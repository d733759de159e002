import { byId, type Design, type Link } from '../design.ts';
import { distance, mapFrameOf, project, type Point } from './geography.ts';
import { coordinatesOf } from './link-path.ts';
import { crossesEdge, mapEdgesOf, shortWay, type MapEdges } from './short-way.ts';

/** A link's line in the drawing, from `from` to `to`: one run of points, and one more each time it crosses the map's edge. */
export type Trace = Point[][];

const cache = new WeakMap<object, { links: Link[]; traces: Map<string, Trace> }>();

/** By link id, the links that are not one straight line. A schematic drawing has none. */
export function tracedLinks({ nodes, links }: Pick<Design, 'nodes' | 'links'>): ReadonlyMap<string, Trace> {
  if (cache.get(nodes)?.links === links) return cache.get(nodes)!.traces;
  const traces = new Map<string, Trace>();
  cache.set(nodes, { links, traces });
  const frame = mapFrameOf(nodes);
  if (!frame) return traces;

  const edges = mapEdgesOf(frame, nodes);
  const betweenEdges = { ...frame, west: (edges.left - frame.origin.x) / frame.scale };
  const places = byId(nodes);
  for (const { id, from, to, path = [] } of links) {
    const [start, end] = [places.get(from)!, places.get(to)!];
    if (path.length === 0 && !crossesEdge(edges, start, end)) continue;
    const bends = path.map((position) => project(betweenEdges, coordinatesOf(position)));
    traces.set(id, cutAtEdges(edges, [start, ...bends, end]));
  }
  return traces;
}

/** All that must be in view to see the whole network. */
export function drawnPoints(design: Pick<Design, 'nodes' | 'links'>): Point[] {
  return [...design.nodes, ...[...tracedLinks(design).values()].flat(2)];
}

/** Where a label goes: halfway along the longest run. */
export function middleOfTrace(trace: Trace): Point {
  return pointAlong(mainRun(trace), 0.5);
}

export function mainRun(trace: Trace): Point[] {
  return trace.reduce((main, run) => (lengthOf(run) > lengthOf(main) ? run : main));
}

/** The point at a share of the run's length. */
export function pointAlong(run: readonly Point[], share: number): Point {
  let left = share * lengthOf(run);
  for (let at = 1; at < run.length; at++) {
    const [start, end] = [run[at - 1], run[at]];
    const step = left / distance(start, end);
    if (step <= 1) return { x: start.x + step * (end.x - start.x), y: start.y + step * (end.y - start.y) };
    left -= distance(start, end);
  }
  return run.at(-1)!;
}

function lengthOf(run: readonly Point[]): number {
  return run.reduce((length, point, at) => length + distance(run[at - 1] ?? point, point), 0);
}

/** The run moved so far to its side. */
export function besideRun(run: readonly Point[], shift: number): Point[] {
  return run.map((point, at) => {
    const [before, after] = [run[at - 1] ?? point, run[at + 1] ?? point];
    const [across, down] = [after.x - before.x, after.y - before.y];
    const aside = shift / (Math.hypot(across, down) || 1);
    return { x: point.x - aside * down, y: point.y + aside * across };
  });
}

function cutAtEdges(edges: MapEdges, points: Point[]): Trace {
  const runs = [[points[0]]];
  for (let at = 1; at < points.length; at++) {
    const [[, reached], beyond] = shortWay(edges, points[at - 1], points[at]);
    runs.at(-1)!.push(reached);
    if (beyond) runs.push([...beyond]);
  }
  return runs;
}
