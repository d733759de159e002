import { InputError } from '../../../model/input-error.ts';
import { counted } from '../../../model/presentation/wording.ts';
import type { Part } from '../part.ts';
import type { Ends } from '../records.ts';

/** The items between two nodes, by direction. */
export interface Pair<Item> {
  forward: Item[];
  backward: Item[];
}

export function byPair<Item extends Ends>(items: readonly Item[]): Pair<Item>[] {
  const pairs: Pair<Item>[] = [];
  const listsFrom = new Map<string, Map<string, Item[]>>();
  const listsOf = (from: string): Map<string, Item[]> =>
    listsFrom.get(from) ?? listsFrom.set(from, new Map()).get(from)!;
  for (const item of items) {
    if (listsOf(item.from).get(item.to)?.push(item)) continue;
    const pair = { forward: [item], backward: [] };
    pairs.push(pair);
    listsOf(item.from).set(item.to, pair.forward);
    listsOf(item.to).set(item.from, pair.backward);
  }
  return pairs;
}

/** How many separate parts these links make of so many nodes. */
export function countParts(nodeCount: number, links: readonly Pick<Ends, 'from' | 'to'>[]): number {
  const parents = new Map<string, string>();
  const rootOf = (node: string): string => {
    let root = node;
    while (parents.has(root)) {
      // Halving each path that is walked keeps the trees flat.
      const parent = parents.get(root)!;
      const grandparent = parents.get(parent) ?? parent;
      parents.set(root, grandparent);
      root = grandparent;
    }
    return root;
  };
  for (const { from, to } of links) if (rootOf(from) !== rootOf(to)) parents.set(rootOf(from), rootOf(to));
  return nodeCount - parents.size;
}

export function withoutLoops<Item extends Ends>(part: Part, items: Item[], what: string): Item[] {
  const loops = items.filter(({ from, to }) => from === to);
  if (loops.length === 0) return items;
  if (loops.length > Math.max(1, items.length / 2)) {
    throw new InputError(
      `${loops[0].place}: this ${what} leads from a node to itself, as do ${loops.length} of all ${items.length}. ` +
        'Check that the two ends are in the right columns or fields.',
    );
  }
  const others =
    loops.length > 1 ? `, as ${loops.length > 2 ? 'were' : 'was'} ${counted(loops.length - 1, 'other')}` : '';
  part.warn(`${loops[0].place}: a ${what} from a node to itself (a self-loop) was dropped${others}.`);
  return items.filter(({ from, to }) => from !== to);
}
