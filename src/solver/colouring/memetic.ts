import type { Random } from '../../model/random.ts';
import type { Search } from '../pace.ts';
import type { Algorithm, Task } from './algorithm.ts';
import { colourGreedily, startingOrder } from '../paper/greedy.ts';
import { classesOf, UNCOLOURED } from '../graphs/table.ts';
import { createWalk } from './tabu-kernel.ts';
import type { TabuWalk } from '../paper/tabu-walk.ts';
import { squeezeInto, tabuWatchingSpeed, walkFrom } from '../paper/tabu.ts';

/** Two parents that share this much of their classes have nothing left to give each other. */
const ALIKE = 0.99;

/** HEAD, of Moalic and Gondran: two individuals, greedy partition crossover, and TabuCol on each child. */
export const memetic: Algorithm = {
  name: 'memetic',
  title: 'Memetic search',
  summary: 'Crosses two colourings and improves each child by tabu search. Not in the paper; best on hard graphs.',
  parameters: [
    { name: 'moves', kind: 'integer', default: 8000, min: 1, max: 1e9, help: 'Tabu moves that improve each child.' },
    {
      name: 'cycle',
      kind: 'integer',
      default: 10,
      min: 1,
      max: 1e6,
      help: 'Generations after which the best of the cycle before comes back as a parent.',
    },
  ],
  watchingSpeed: tabuWatchingSpeed,
  *colour(task, { moves, cycle }) {
    const { instance, best, random } = task;
    best.offer(yield* colourGreedily(instance, startingOrder(instance, random)));
    while (!best.settled) {
      const colours = best.colours - 1;
      const walk = createWalk(instance, { colours, len: 0, nrep: 0 }, random);
      const breeding = { task, walk, colours, moves: Number(moves), cycle: Number(cycle) };
      // A fresh start is slow in a large network, and the last colouring often needs only a little repair.
      yield* raise(breeding, best.colouring!);
      while (walk.cost > 0) yield* evolve(breeding);
      best.offer(walk.colouring());
    }
  },
};

interface Breeding {
  task: Task;
  walk: TabuWalk;
  colours: number;
  moves: number;
  cycle: number;
}

interface Individual {
  colouring: Int32Array;
  cost: number;
}

function* raise({ task, walk, colours, moves }: Breeding, partial: Int32Array): Search<Individual> {
  yield* walkFrom(task, walk, yield* squeezeInto(task, partial, colours), colours, moves);
  return { colouring: walk.bestColouring(), cost: walk.bestCost };
}

/** Breeds a new pair until the walk stands on a legal colouring, or the two have become alike. */
function* evolve(breeding: Breeding): Search {
  const { task, walk, colours, cycle } = breeding;
  const { size, closedColours } = task.instance;
  const blank = new Int32Array(size).fill(UNCOLOURED);
  let embryos: Int32Array[] = [blank, blank];
  let elite: Individual | undefined;
  let formerElite: Individual | undefined;
  for (let generation = 1; ; generation++) {
    const pair: Individual[] = [];
    for (const embryo of embryos) {
      const child = yield* raise(breeding, embryo);
      if (walk.cost === 0) return;
      if (!elite || child.cost < elite.cost) elite = child;
      pair.push(child);
    }
    if (generation % cycle === 0 || areAlike(pair[0].colouring, pair[1].colouring)) {
      pair[task.random.below(2)] = formerElite ?? (yield* raise(breeding, blank));
      [formerElite, elite] = [elite, undefined];
      if (walk.cost === 0 || areAlike(pair[0].colouring, pair[1].colouring)) return;
    }
    embryos = [pair, pair.toReversed()].map((parents) =>
      crossOver(
        parents.map(({ colouring }) => colouring),
        colours,
        closedColours.size > 0,
        task.random,
      ),
    );
  }
}

/**
 * Galinier and Hao's greedy partition crossover: the parents take turns to hand down their largest remaining class.
 * Where colours differ from each other, a class keeps its colour if that is still free.
 */
export function crossOver(parents: Int32Array[], colours: number, keepColours: boolean, random: Random): Int32Array {
  const child = new Int32Array(parents[0].length).fill(UNCOLOURED);
  const classes = parents.map((parent) => classesOf(parent, colours));
  const remaining = classes.map((members) => members.map(({ length }) => length));
  const free = new Set(classes[0].keys());
  for (let turn = 0; turn < colours; turn++) {
    const sizes = remaining[turn % 2];
    const first = random.below(colours);
    let largest = first;
    for (let step = 1; step < colours; step++) {
      if (sizes[(first + step) % colours] > sizes[largest]) largest = (first + step) % colours;
    }
    const [colour] = keepColours && free.has(largest) ? [largest] : free;
    free.delete(colour);
    for (const vertex of classes[turn % 2][largest]) {
      if (child[vertex] !== UNCOLOURED) continue;
      child[vertex] = colour;
      parents.forEach((parent, side) => remaining[side][parent[vertex]]--);
    }
  }
  return child;
}

/** Matches each class of one with the class of the other that holds most of it. */
function areAlike(left: Int32Array, right: Int32Array): boolean {
  let shared = 0;
  for (const members of classesOf(left)) {
    const overlaps = new Map<number, number>();
    for (const vertex of members) overlaps.set(right[vertex], (overlaps.get(right[vertex]) ?? 0) + 1);
    shared += Math.max(0, ...overlaps.values());
  }
  return shared >= ALIKE * left.length;
}
