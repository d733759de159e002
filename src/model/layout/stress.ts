import type { Point } from '../geography/geography.ts';
import type { Random } from '../random.ts';

// Stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman, 2018): pairs of nodes are pulled,
// one at a time and ever more gently, towards their distance in hops.

const PAIR_BUDGET = 120_000;
const PIVOTS = 40;
const ROUNDS = 30;
const LAST_STEP = 0.05;

/** Node `moved` should stand `hops` from node `anchor`. */
interface Spring {
  moved: number;
  anchor: number;
  hops: number;
  weight: number;
}

/** Positions for a connected graph, wider than tall, with links about 1 long. */
export function stressLayout(neighbours: readonly number[][], random: Random): Point[] {
  const springs = random.shuffle(springsOf(neighbours));
  const points = neighbours.map(() => ({ x: random.fraction(), y: random.fraction() }));
  const firstStep = springs.reduce((most, { weight }) => Math.max(most, 1 / weight), 1);
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1));
    // A fresh order untangles small graphs; on large ones it costs more than the pulling.
    if (springs.length < PAIR_BUDGET) random.shuffle(springs);
    for (const { moved, anchor, hops, weight } of springs) {
      const point = points[moved];
      const across = point.x - points[anchor].x;
      const down = point.y - points[anchor].y;
      const length = Math.sqrt(across * across + down * down) || 1;
      const pull = (Math.min(1, weight * step) * (length - hops)) / length;
      point.x -= pull * across;
      point.y -= pull * down;
    }
  }
  return laidFlat(points);
}

/** Every pair in a small graph. In a large one each node's nearest, and a few pivots that stand for the rest. */
function springsOf(neighbours: readonly number[][]): Spring[] {
  const count = neighbours.length;
  const nearest = Math.floor(PAIR_BUDGET / count);
  const springs: Spring[] = [];
  for (let moved = 0; moved < count; moved++) {
    for (const [anchor, hops] of hopsFrom(neighbours, moved, nearest)) {
      if (hops > 0) springs.push({ moved, anchor, hops, weight: 1 / hops ** 2 });
    }
  }
  if (nearest >= count) return springs;

  const toPivots = new Float64Array(count).fill(Infinity);
  for (let pivot = 0, anchor = 0; pivot < PIVOTS; pivot++) {
    for (const [moved, hops] of hopsFrom(neighbours, anchor)) {
      if (hops > 0) springs.push({ moved, anchor, hops, weight: Math.min(hops, count / PIVOTS) / hops ** 2 });
      toPivots[moved] = Math.min(toPivots[moved], hops);
    }
    anchor = toPivots.indexOf(Math.max(...toPivots));
  }
  return springs;
}

/** Hops to the `most` nearest nodes, nearest first. */
export function hopsFrom(neighbours: readonly number[][], start: number, most = Infinity): Map<number, number> {
  const found = new Map([[start, 0]]);
  for (const [node, hops] of found) {
    for (const next of neighbours[node]) {
      if (found.size >= most) return found;
      if (!found.has(next)) found.set(next, hops + 1);
    }
  }
  return found;
}

/** Turns the points so that their principal axis is level. */
function laidFlat(points: Point[]): Point[] {
  const mean = (value: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const skew = mean(({ x, y }) => (x - centre.x) * (y - centre.y));
  const stretch = mean(({ x, y }) => (x - centre.x) ** 2 - (y - centre.y) ** 2);
  const angle = Math.atan2(2 * skew, stretch) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}
