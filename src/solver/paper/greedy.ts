import type { Random } from '../../model/random.ts';
import type { Search } from '../pace.ts';
import { allVertices, byDegree, type Instance } from '../graphs/instance.ts';

const VERTICES_BETWEEN_YIELDS = 256;
const LARGEST_RANDOM_START = 2_000;

/** Section 3.2: gives each vertex in turn the lowest colour that fits. By default, those with most neighbours go first. */
export function* colourGreedily(instance: Instance, order = byDegree(instance)): Search<Int32Array> {
  const table = instance.createTable();
  for (let turn = 0; turn < order.length; turn++) {
    table.place(order[turn], table.lowestFit(order[turn]));
    if ((turn + 1) % VERTICES_BETWEEN_YIELDS === 0) yield;
  }
  return table.colouring;
}

/**
 * Where the iterative searches start. A random order makes what they gain their own, and each seed different. A large
 * instance would take minutes to make up for that, so it starts from the order by degree.
 */
export function startingOrder(instance: Instance, random: Random): Int32Array {
  return instance.size <= LARGEST_RANDOM_START ? random.shuffle(allVertices(instance)) : byDegree(instance);
}
