import { counted } from '../../model/presentation/wording.ts';
import type { Search } from '../pace.ts';
import { WATCHING_SECONDS, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { colourGreedily, startingOrder } from './greedy.ts';
import { UNCOLOURED } from '../graphs/table.ts';
import { createWalk } from '../colouring/tabu-kernel.ts';
import { LONGEST_TENURE, type TabuWalk } from './tabu-walk.ts';

const VERTICES_BETWEEN_YIELDS = 32;
const PATIENCE_PER_VERTEX = 20;

export const tabu: Algorithm = {
  name: 'tabu',
  title: 'Tabu search',
  summary: 'Takes a wavelength away, then moves clashing lightpaths until none clash. Recent moves may not be undone.',
  section: '3.4',
  parameters: [
    {
      name: 'len',
      kind: 'integer',
      default: 0,
      min: 0,
      max: LONGEST_TENURE,
      help: 'Length of the tabu list. 0: it follows the number of clashes, as in modern TabuCol.',
    },
    {
      name: 'nrep',
      kind: 'integer',
      default: 0,
      min: 0,
      max: 100_000,
      help: 'Random neighbours tried for each move. 0: the whole neighbourhood.',
    },
    {
      name: 'nbmax',
      kind: 'integer',
      default: 0,
      min: 0,
      max: 1e12,
      help: 'Moves after which it gives up on a number of colours. 0: only at the time limit.',
    },
  ],
  watchingSpeed: tabuWatchingSpeed,
  *colour(task, { len, nrep, nbmax }) {
    const { instance, best, random } = task;
    best.offer(yield* colourGreedily(instance, startingOrder(instance, random)));
    while (!best.settled) {
      const colours = best.colours - 1;
      const walk = createWalk(instance, { colours, len: Number(len), nrep: Number(nrep) }, random);
      yield* walkWithRestarts(task, walk, colours, Number(nbmax) || Infinity);
      if (walk.cost > 0) return task.note(`Gave up on ${counted(colours, 'colour')} after nbmax = ${nbmax} moves.`);
      best.offer(walk.colouring());
    }
  },
};

/** On a network, most of a tabu search's gains come within half a move per lightpath. */
export function tabuWatchingSpeed(lightpaths: number): number {
  return Math.max(2, Math.ceil(lightpaths / 2 / WATCHING_SECONDS));
}

/**
 * Starts from the best colouring, less its last colour. A busy link is a large clique, round which one clash can be
 * passed for ever, so a walk that has not succeeded gives way to a fresh one with twice the moves.
 */
function* walkWithRestarts(task: Task, walk: TabuWalk, colours: number, moves: number): Search {
  const { instance, best } = task;
  let start = best.colouring!;
  for (let left = moves, patience = PATIENCE_PER_VERTEX * instance.size; left > 0; left -= patience, patience *= 2) {
    yield* walkFrom(task, walk, yield* squeezeInto(task, start, colours), colours, Math.min(left, patience));
    if (walk.cost === 0) return;
    start = new Int32Array(instance.size).fill(UNCOLOURED);
  }
}

/** Walks for at most `moves` moves, in view. */
export function* walkFrom(task: Task, walk: TabuWalk, start: Int32Array, colours: number, moves: number): Search {
  walk.start(start);
  task.show(() => ({ wavelengths: colours, overloads: walk.cost, colouring: () => walk.colouring() }));
  yield;
  for (let left = moves; left > 0 && walk.cost > 0;) {
    const made = walk.run(Math.min(left, task.pace.allowance));
    left -= made;
    if (task.pace.tick(made)) yield;
  }
}

/** Gives each vertex that has none of the first `colours` the one where it clashes least, in random order. */
export function* squeezeInto({ instance, random }: Task, colouring: Int32Array, colours: number): Search<Int32Array> {
  const table = instance.createTable().fill(colouring.map((colour) => (colour < colours ? colour : UNCOLOURED)));
  const left = [...colouring.keys()].filter((vertex) => table.colouring[vertex] === UNCOLOURED);
  for (const [turn, vertex] of random.shuffle(left).entries()) {
    let chosen = 0;
    let least = Infinity;
    for (let step = 0, first = random.below(colours); step < colours && least > 0; step++) {
      const colour = (first + step) % colours;
      const clashes = table.clashes(vertex, colour);
      if (clashes < least) [chosen, least] = [colour, clashes];
    }
    table.place(vertex, chosen);
    if (turn % VERTICES_BETWEEN_YIELDS === 0) yield;
  }
  return table.colouring;
}
