import type { Random } from '../../model/random.ts';
import type { Search } from '../pace.ts';
import { WATCHING_SECONDS, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { colourGreedily, startingOrder } from './greedy.ts';
import { allVertices } from '../graphs/instance.ts';
import { classesOf } from '../graphs/table.ts';

/** Vertices in all the orders of a population: 100 MB. */
const MOST_GENES = 25_000_000;
/** On a network, the first few generations bring most of the gain. */
const WATCHED_ROUNDS = 4;

/** Section 3.5: an individual is an order in which to colour greedily. */
export const genetic: Algorithm = {
  name: 'genetic',
  title: 'Genetic search',
  summary: 'Breeds the order in which the greedy algorithm takes the lightpaths.',
  section: '3.5',
  parameters: [
    { name: 'rounds', kind: 'integer', default: 1000, min: 1, max: 1e9, help: 'The number of generations.' },
    { name: 'size', kind: 'integer', default: 40, min: 2, max: 10_000, help: 'The size of the population.' },
    {
      name: 'mutation',
      kind: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      help: 'The probability that a child has one lightpath moved in its order.',
    },
  ],
  watchingSpeed: (_lightpaths, { size }) => Math.ceil((WATCHED_ROUNDS * Number(size)) / WATCHING_SECONDS),
  *colour(task, parameters) {
    const { instance, best, random } = task;
    const size = Math.min(Number(parameters.size), Math.floor(MOST_GENES / instance.size));
    if (size < Number(parameters.size)) task.note(`The population was held to ${size}, to fit in memory.`);
    const population = [yield* evaluate(task, startingOrder(instance, random))];
    while (population.length < size && !best.settled) {
      population.push(yield* evaluate(task, random.shuffle(allVertices(instance))));
    }

    const tournament = (): Individual => fitter(population[random.below(size)], population[random.below(size)]);
    for (let births = Number(parameters.rounds) * size; births > 0 && !best.settled; births--) {
      const order = crossOrders(tournament().order, tournament().order, random);
      if (random.fraction() < Number(parameters.mutation)) mutate(order, random);
      const child = yield* evaluate(task, order);
      const weakest = population.reduce((left, right) => (fitter(left, right) === left ? right : left));
      // Twins would soon fill the population, and crossing them makes nothing new.
      const isNew = population.every(({ cost }) => cost !== child.cost);
      if (isNew && child.cost < weakest.cost) population[population.indexOf(weakest)] = child;
    }
  },
};

interface Individual {
  order: Int32Array;
  /** The colours, less a fraction that grows as the classes become uneven (section 3.3.2's square energy). */
  cost: number;
}

function fitter(left: Individual, right: Individual): Individual {
  return left.cost <= right.cost ? left : right;
}

function* evaluate({ instance, best, pace, show }: Task, order: Int32Array): Search<Individual> {
  const colouring = yield* colourGreedily(instance, order);
  const classes = classesOf(colouring);
  best.offer(colouring);
  show(() => ({ wavelengths: classes.length, colouring: () => colouring }));
  if (pace.tick()) yield;
  const squares = classes.reduce((sum, { length }) => sum + length ** 2, 0);
  return { order, cost: classes.length - squares / instance.size ** 2 };
}

/** One-point order crossover: the head of one parent, then the rest in the order of the other. */
function crossOrders(head: Int32Array, tail: Int32Array, random: Random): Int32Array {
  const child = head.slice();
  const inHead = new Uint8Array(head.length);
  let length = random.below(head.length);
  for (let place = 0; place < length; place++) inHead[head[place]] = 1;
  for (const vertex of tail) if (!inHead[vertex]) child[length++] = vertex;
  return child;
}

/** Moves one vertex to an earlier place, where it has more colours to choose from. */
function mutate(order: Int32Array, random: Random): void {
  const from = random.below(order.length);
  const to = random.below(from + 1);
  const vertex = order[from];
  order.copyWithin(to + 1, to, from);
  order[to] = vertex;
}
