import { createDesign, type Design } from '../design.ts';
import { fullMeshDemands, fullMeshSize } from './full-mesh.ts';
import { distance, type Point } from '../geography/geography.ts';
import { InputError } from '../input-error.ts';
import { LINK_LENGTH } from '../layout/layout.ts';
import { Space } from '../layout/space.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { Random } from '../random.ts';

// Every generated network is connected. It has a full mesh of demands, unless that would pass the limit.

type Pair = [from: number, to: number];

/** How far a torus's outer rows and columns bow outwards, in link lengths for each link along them. */
const TORUS_BOW = 0.07;

export function ring(count: number): Design {
  checkSize('A ring', count, 3, 'nodes');
  const radius = Math.max(LINK_LENGTH, (0.8 * LINK_LENGTH * count) / (2 * Math.PI));
  const angles = Array.from({ length: count }, (_, at) => (2 * Math.PI * at) / count);
  return designFrom(
    `Ring of ${count}`,
    angles.map((angle) => ({ x: radius * Math.sin(angle), y: -radius * Math.cos(angle) })),
    angles.map((_, at) => [at, (at + 1) % count]),
  );
}

export function grid(rows: number, columns: number): Design {
  const { points, pairs } = lattice('A grid', rows, columns, 2);
  return designFrom(`Grid ${rows} × ${columns}`, points, pairs);
}

/** A grid whose rows and columns close into rings. They are bowed, so that the closing links hide no others. */
export function torus(rows: number, columns: number): Design {
  const { points, pairs } = lattice('A torus', rows, columns, 3);
  for (let row = 0; row < rows; row++) pairs.push([row * columns + columns - 1, row * columns]);
  for (let column = 0; column < columns; column++) pairs.push([(rows - 1) * columns + column, column]);
  const bow = (position: number, count: number): number =>
    TORUS_BOW * LINK_LENGTH * Math.min(count, 6) * Math.sin((Math.PI * position) / LINK_LENGTH / (count - 1));
  const bowed = points.map(({ x, y }) => ({ x: x - bow(y, rows), y: y - bow(x, columns) }));
  return designFrom(`Torus ${rows} × ${columns}`, bowed, pairs);
}

/** Random sites, joined by their shortest spanning tree and then the closest pairs, to `degree` links a node on average. */
export function randomGeometric(count: number, degree: number, seed: number): Design {
  checkSize('A random network', count, 2, 'nodes');
  const linkCount = Math.min(Math.round((count * degree) / 2), (count * (count - 1)) / 2);
  checkLimit('links', linkCount, 'The network');
  const random = new Random(seed);
  const space = new Space(0.7 * LINK_LENGTH);
  const side = LINK_LENGTH * Math.sqrt(count);
  const points = Array.from({ length: count }, () =>
    space.takeNear({ x: 1.4 * side * random.fraction(), y: 0.7 * side * random.fraction() }),
  );
  const pairs = new Map(spanningTree(points).map((pair) => [pair.join(), pair]));
  for (const pair of closestPairs(points, linkCount)) if (pairs.size < linkCount) pairs.set(pair.join(), pair);
  return designFrom(`Random ${count}, seed ${seed}`, points, [...pairs.values()]);
}

function lattice(subject: string, rows: number, columns: number, least: number): { points: Point[]; pairs: Pair[] } {
  checkSize(subject, rows, least, 'rows');
  checkSize(subject, columns, least, 'columns');
  checkLimit('nodes', rows * columns, `${subject} of ${rows} × ${columns}`);
  const points: Point[] = [];
  const pairs: Pair[] = [];
  for (let at = 0; at < rows * columns; at++) {
    points.push({ x: LINK_LENGTH * (at % columns), y: LINK_LENGTH * Math.floor(at / columns) });
    if (at % columns > 0) pairs.push([at - 1, at]);
    if (at >= columns) pairs.push([at - columns, at]);
  }
  return { points, pairs };
}

/** Prim's algorithm. Each pair has its lower index first. */
function spanningTree(points: readonly Point[]): Pair[] {
  const waiting = points.map((_, node) => ({ node, nearest: 0, gap: Infinity }));
  const pairs: Pair[] = [];
  let joined = waiting.shift()!.node;
  while (waiting.length > 0) {
    let best = 0;
    waiting.forEach((entry, at) => {
      const gap = distance(points[joined], points[entry.node]);
      if (gap < entry.gap) Object.assign(entry, { nearest: joined, gap });
      if (entry.gap < waiting[best].gap) best = at;
    });
    const [{ node, nearest }] = waiting.splice(best, 1);
    pairs.push([Math.min(node, nearest), Math.max(node, nearest)]);
    joined = node;
  }
  return pairs;
}

/** At least the `count` closest pairs, closest first. Each has its lower index first. */
function closestPairs(points: readonly Point[], count: number): Pair[] {
  for (let reach = 2 * LINK_LENGTH; ; reach *= 2) {
    const pairs: Pair[] = [];
    points.forEach((point, to) => {
      for (let from = 0; from < to; from++) if (distance(points[from], point) <= reach) pairs.push([from, to]);
    });
    const length = ([from, to]: Pair): number => distance(points[from], points[to]);
    if (pairs.length >= count) return pairs.sort((left, right) => length(left) - length(right));
  }
}

function checkSize(subject: string, count: number, least: number, unit: string): void {
  if (!Number.isInteger(count) || count < least) {
    throw new InputError(`${subject} cannot have ${count} ${unit}. Give a whole number from ${least} up.`);
  }
  checkLimit('nodes', count, subject);
}

function designFrom(name: string, points: readonly Point[], pairs: readonly Pair[]): Design {
  const design: Design = {
    ...createDesign(name),
    nodes: points.map(({ x, y }, at) => ({
      id: `n${at + 1}`,
      name: `${at + 1}`,
      x: Math.round(x) + 0,
      y: Math.round(y) + 0,
    })),
    links: pairs.map(([from, to], at) => ({ id: `l${at + 1}`, from: `n${from + 1}`, to: `n${to + 1}`, fibres: 1 })),
  };
  const fullMesh = fullMeshSize(design) <= LIMITS.lightpaths;
  return { ...design, fullMesh, demands: fullMesh ? fullMeshDemands(design) : [] };
}
