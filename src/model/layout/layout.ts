import type { Link, NetworkNode } from '../design.ts';
import { distance, isLocated, middle, project, rounded, unitFrame, type Point } from '../geography/geography.ts';
import { boxAround, Space } from './space.ts';
import { hopsFrom, stressLayout } from './stress.ts';
import { Random } from '../random.ts';

/** A comfortable distance between linked nodes, in drawing units. */
export const LINK_LENGTH = 120;
const NODE_GAP = 44;
const SMALLEST_MAP = 900;
const LARGEST_MAP = 20_000;
const SMOOTHING_ROUNDS = 40;

export type UnplacedNode = Omit<NetworkNode, 'x' | 'y'> & Partial<Point>;
type Ends = Pick<Link, 'from' | 'to'>;
/** By node index. */
type Places = (Point | undefined)[];

/**
 * Gives every node a position. Nodes with x and y keep them; if there are none, nodes with coordinates go onto a
 * map. The rest stand among their neighbours, or are laid out afresh. The same seed gives the same drawing.
 */
export function placeNodes(nodes: readonly UnplacedNode[], links: readonly Ends[], seed = 1): NetworkNode[] {
  const given = nodes.map(({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y }));
  if (given.every(Boolean)) return nodes as NetworkNode[];
  const neighbours = neighboursOf(nodes, links);
  const places = given.some(Boolean) ? given : mapPlaces(nodes, neighbours);
  fillIn(places, neighbours, seed);
  return nodes.map((node, at) => ({ ...node, ...(given[at] ?? tidied(places[at]!)) }));
}

/** Moves the nodes that have coordinates to their places on a map, and the others among them. */
export function placeOnMap(nodes: readonly NetworkNode[], links: readonly Ends[]): NetworkNode[] {
  return placeNodes(
    nodes.map((node) => ({ ...node, x: undefined })),
    links,
  );
}

/** A fresh schematic drawing, whatever positions and coordinates the nodes have. */
export function layOut(nodes: readonly NetworkNode[], links: readonly Ends[], seed = 1): NetworkNode[] {
  const places: Places = nodes.map(() => undefined);
  fillIn(places, neighboursOf(nodes, links), seed);
  return nodes.map((node, at) => ({ ...node, ...tidied(places[at]!) }));
}

function tidied({ x, y }: Point): Point {
  return { x: rounded(x, 2), y: rounded(y, 2) };
}

function neighboursOf(nodes: readonly UnplacedNode[], links: readonly Ends[]): number[][] {
  const indexOf = new Map(nodes.map((node, at) => [node.id, at]));
  const neighbours = nodes.map(() => new Set<number>());
  for (const link of links) {
    const [from, to] = [indexOf.get(link.from), indexOf.get(link.to)];
    if (from === undefined || to === undefined || from === to) continue;
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  return neighbours.map((set) => [...set]);
}

/** At a scale that gives the typical link a comfortable length. Nodes that share a place stand side by side. */
function mapPlaces(nodes: readonly UnplacedNode[], neighbours: number[][]): Places {
  const located = nodes.filter(isLocated);
  if (new Set(located.map(({ lat, lon }) => `${lat} ${lon}`)).size < 2) return nodes.map(() => undefined);
  const frame = unitFrame(located);
  const unit = nodes.map((node) => (isLocated(node) ? project(frame, node) : undefined));
  const box = boxAround(unit.filter((place) => place !== undefined));
  const span = Math.max(box.right - box.left, box.bottom - box.top) || 1;
  const lengths = unit.flatMap((from, at) =>
    neighbours[at].map((to) => (from && unit[to] ? distance(from, unit[to]) : 0)),
  );
  const comfortable = (span * LINK_LENGTH) / (middle(lengths.filter(Boolean)) ?? span / Math.sqrt(located.length));
  const scale = Math.max(SMALLEST_MAP, Math.min(LARGEST_MAP, comfortable)) / span;

  const space = new Space(NODE_GAP);
  const taken = new Set<string>();
  return unit.map((place) => {
    if (!place) return undefined;
    const wanted = { x: (place.x - box.left) * scale, y: (place.y - box.top) * scale };
    const key = `${place.x} ${place.y}`;
    if (taken.has(key)) return space.takeNear(wanted);
    taken.add(key);
    return space.take(wanted);
  });
}

function fillIn(places: Places, neighbours: number[][], seed: number): void {
  placeAmongNeighbours(places, neighbours);
  const placed = places.filter((place) => place !== undefined);
  const { left, bottom } = boxAround(placed);
  placeIslands(places, neighbours, placed.length > 0 ? { x: left, y: bottom + LINK_LENGTH } : { x: 0, y: 0 }, seed);
}

/** Each node with a path to a placed one settles at the mean of its neighbours, or the nearest free place. */
function placeAmongNeighbours(places: Places, neighbours: number[][]): void {
  const space = new Space(1.5 * NODE_GAP);
  const reached = places.flatMap((place, node) => (place ? [node] : []));
  for (const node of reached) space.take(places[node]!);
  const fixedCount = reached.length;
  for (const node of reached) {
    for (const next of neighbours[node]) {
      if (places[next]) continue;
      places[next] = places[node];
      reached.push(next);
    }
  }
  const loose = reached.slice(fixedCount);
  const mean = (node: number, axis: 'x' | 'y'): number =>
    neighbours[node].reduce((sum, next) => sum + places[next]![axis], 0) / neighbours[node].length;
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const node of loose) places[node] = { x: mean(node, 'x'), y: mean(node, 'y') };
  }
  for (const node of loose) places[node] = space.takeNear(places[node]!);
}

/** Lays out each connected part that is still unplaced, and sets the parts in rows from `corner`, largest first. */
function placeIslands(places: Places, neighbours: number[][], corner: Point, seed: number): void {
  const random = new Random(seed);
  const islands: number[][] = [];
  const waiting = new Set(places.flatMap((place, node) => (place ? [] : [node])));
  const rowWidth = 1.6 * LINK_LENGTH * Math.sqrt(waiting.size);
  for (const node of waiting) {
    islands.push([...hopsFrom(neighbours, node).keys()]);
    for (const member of islands.at(-1)!) waiting.delete(member);
  }

  let [x, y, rowHeight] = [0, 0, 0];
  for (const island of islands.sort((left, right) => right.length - left.length)) {
    const points = drawIsland(island, neighbours, random);
    const { left, top, right, bottom } = boxAround(points);
    if (x > 0 && x + right - left > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + LINK_LENGTH, 0];
    island.forEach((node, at) => {
      places[node] = { x: corner.x + x + points[at].x - left, y: corner.y + y + points[at].y - top };
    });
    x += right - left + LINK_LENGTH;
    rowHeight = Math.max(rowHeight, bottom - top);
  }
}

function drawIsland(island: number[], neighbours: number[][], random: Random): Point[] {
  const indexOf = new Map(island.map((node, at) => [node, at]));
  const points = stressLayout(
    island.map((node) => neighbours[node].map((next) => indexOf.get(next)!)),
    random,
  );
  // A graph of few hops, such as a star, needs longer links to find room for its nodes.
  const { left, right } = boxAround(points);
  const scale = Math.max(LINK_LENGTH, (2 * NODE_GAP * Math.sqrt(island.length)) / (right - left || 1));
  const space = new Space(NODE_GAP);
  return points.map(({ x, y }) => space.takeNear({ x: x * scale, y: y * scale }));
}
