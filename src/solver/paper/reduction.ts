import { counted, formatNumber } from '../../model/presentation/wording.ts';
import type { Search } from '../pace.ts';
import type { Parameters, ParameterSpec } from '../parameters.ts';
import { BestColouring, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { allVertices, type Instance } from '../graphs/instance.ts';
import { UNCOLOURED } from '../graphs/table.ts';

export const REDUCTION_PARAMETERS: readonly ParameterSpec[] = [
  {
    name: 'reduce',
    kind: 'flag',
    default: false,
    help: 'Set aside lightpaths with too few neighbours ever to lack a colour (section 3.1).',
  },
  {
    name: 'dominance',
    kind: 'flag',
    default: false,
    help: 'Set aside a lightpath if another has all its neighbours (section 3.1; one fibre only).',
  },
];

const VERTICES_BETWEEN_YIELDS = 8;

/** Runs the algorithm on what section 3.1's reductions leave, and extends each of its colourings to the whole. */
export function* colourReduced(algorithm: Algorithm, task: Task, parameters: Parameters): Search {
  const { instance, best } = task;
  if (instance.size === 0) return best.offer(new Int32Array(0));
  if (!parameters.reduce && !parameters.dominance) return yield* algorithm.colour(task, parameters);

  const colours = Math.max(best.floor, best.target);
  const reduction = yield* reduce(instance, parameters.reduce ? colours : 0, parameters.dominance === true);
  const { kept, setAside, dominated } = reduction;
  task.note(
    `Reductions removed ${formatNumber(setAside.length)} of ${counted(instance.size, 'vertex', 'vertices')}: ` +
      `${formatNumber(setAside.length - dominated)} of low degree and ${formatNumber(dominated)} dominated.`,
  );
  const part = new BestColouring(best.floor, best.target, (colouring) => best.offer(extend(reduction, colouring)));
  if (kept.length === 0) return part.offer(new Int32Array(0));
  const show: Task['show'] = (snapshot) =>
    task.show(() => {
      const state = snapshot();
      return { ...state, colouring: () => spread(reduction, state.colouring()) };
    });
  yield* algorithm.colour({ ...task, instance: instance.restrictTo(kept), best: part, show }, parameters);
  best.floor = part.floor;
}

interface Reduction {
  instance: Instance;
  kept: number[];
  /** In the order of their removal. */
  setAside: number[];
  dominated: number;
}

/** Removes vertices that will always find one of `colours`, and dominated ones, until none is left to remove. */
export function* reduce(instance: Instance, colours: number, dominance: boolean): Search<Reduction> {
  const judged = instance.graph ?? instance;
  const removed = new Uint8Array(instance.size);
  const setAside: number[] = [];
  let dominated = 0;
  for (let before = -1; before < setAside.length;) {
    before = setAside.length;
    for (let vertex = 0; vertex < instance.size; vertex++) {
      if (vertex % VERTICES_BETWEEN_YIELDS === 0) yield;
      if (removed[vertex]) continue;
      if (judged.mostBarred(vertex, removed) >= colours) {
        if (!dominance || !isDominated(instance.graph!, vertex, removed)) continue;
        dominated++;
      }
      removed[vertex] = 1;
      setAside.push(vertex);
    }
  }
  return { instance, kept: [...allVertices(instance)].filter((vertex) => !removed[vertex]), setAside, dominated };
}

/** Whether some other vertex is joined to all the neighbours of this one, and so can lend it its colour. */
function isDominated(graph: Instance, vertex: number, removed: Uint8Array): boolean {
  let lenders: Int32Array | undefined;
  for (const neighbour of graph.neighboursOf(vertex)) {
    if (removed[neighbour]) continue;
    const joined = graph.neighboursOf(neighbour);
    const stillPossible = lenders && new Set(lenders);
    lenders = joined.filter((other) =>
      stillPossible ? stillPossible.has(other) : other !== vertex && !removed[other],
    );
    if (lenders.length === 0) return false;
  }
  return lenders !== undefined;
}

function spread({ instance, kept }: Reduction, part: Int32Array): Int32Array {
  const colouring = new Int32Array(instance.size).fill(UNCOLOURED);
  kept.forEach((vertex, index) => (colouring[vertex] = part[index]));
  return colouring;
}

/** Puts the removed vertices back, last out first in, so each meets just the vertices that it was judged among. */
export function extend(reduction: Reduction, part: Int32Array): Int32Array {
  const table = reduction.instance.createTable().fill(spread(reduction, part));
  for (const vertex of reduction.setAside.toReversed()) table.place(vertex, table.lowestFit(vertex));
  return table.colouring;
}
