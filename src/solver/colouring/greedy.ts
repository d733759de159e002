import type { Random } from '../../model/random.ts';
import type { Search } from '../pace.ts';
import { allVertices, byDegree, type Instance } from './instance.ts';

const VERTICES_BETWEEN_YIELDS = 256;

/** Section 3.2: gives each vertex in turn the lowest colour that fits. By default, those with most neighbours go first. */
export function* colourGreedily(instance: Instance, order = byDegree(instance)): Search<Int32Array> {
  const table = instance.createTable();
  for (let turn = 0; turn < order.length; turn++) {
    table.place(order[turn], table.lowestFit(order[turn]));
    if ((turn + 1) % VERTICES_BETWEEN_YIELDS === 0) yield;
  }
  return table.colouring;
}

/** Where the local searches start: what they gain is then their own, and each seed starts somewhere else. */
export function colourInRandomOrder(instance: Instance, random: Random): Search<Int32Array> {
  return colourGreedily(instance, random.shuffle(allVertices(instance)));
}
