import type { Demand, Link, Protection } from '../design.ts';
import type { Closures, Exit, PricedNetwork } from './cheapest.ts';

interface Step {
  from: number;
  exit: Exit;
}

/**
 * The price of the cheapest two routes that share no link, nor under node protection a node; Infinity if there are no
 * two. It is a flow of two units, found one augmenting path at a time.
 */
export function cheapestPair(network: PricedNetwork, demand: Demand, { closedNodes, closedLinks }: Closures): number {
  const { exits } = network;
  const [start, end] = [network.indexOf(demand.from), network.indexOf(demand.to)];
  if (closedNodes?.has(start)) return Infinity;
  const firstRoute = new Map<Link, Exit>();
  const takenNodes = new Set<number>();
  // A route that runs into a taken node may only go back along the first route, so there it is in a state of its own.
  const stuckAt = (node: number): number => exits.length + node;
  let total = 0;
  for (let unit = 0; unit < 2; unit++) {
    const cheapest = new Float64Array(2 * exits.length).fill(Infinity);
    const cameBy: Step[] = [];
    cheapest[start] = 0;
    const waiting = new Set([start]);
    for (const from of waiting) {
      waiting.delete(from);
      const isStuck = from >= exits.length;
      for (const exit of exits[from % exits.length]) {
        network.steps++;
        const taken = firstRoute.get(exit.link);
        if (taken === exit || (isStuck && !taken) || closedLinks?.has(exit.link) || closedNodes?.has(exit.to)) continue;
        const to = !taken && takenNodes.has(exit.to) ? stuckAt(exit.to) : exit.to;
        // Going against the first route undoes that hop, and refunds it.
        const paid = cheapest[from] + (taken ? -taken.price : exit.price);
        if (paid >= cheapest[to]) continue;
        cheapest[to] = paid;
        cameBy[to] = { from, exit };
        waiting.add(to);
      }
    }
    total += cheapest[end];
    for (let step = cameBy[end]; step; step = cameBy[step.from]) {
      firstRoute.set(step.exit.link, step.exit);
      if (demand.protection === 'node' && step.from !== start) takenNodes.add(step.from);
    }
  }
  return total;
}

/**
 * By node index, whether two disjoint routes join it to `source`. One depth-first search answers for all nodes: a
 * link is a bridge, or a node a cut node, if nothing below it leads back above it (Hopcroft and Tarjan).
 */
export function pairedWith(network: PricedNetwork, source: string, protection: Protection): Uint8Array {
  const { exits } = network;
  const root = network.indexOf(source);
  const depth = new Int32Array(exits.length).fill(-1);
  const highestReached = new Int32Array(exits.length);
  const tried = new Int32Array(exits.length);
  const cameBy: Step[] = [];
  const discovered: number[] = [];
  depth[root] = 0;
  for (let node: number | undefined = root; node !== undefined;) {
    const exit: Exit | undefined = exits[node][tried[node]++];
    if (!exit) {
      const parent: number | undefined = cameBy[node]?.from;
      if (parent !== undefined) highestReached[parent] = Math.min(highestReached[parent], highestReached[node]);
      node = parent;
    } else if (depth[exit.to] < 0) {
      depth[exit.to] = highestReached[exit.to] = depth[node] + 1;
      cameBy[exit.to] = { from: node, exit };
      discovered.push((node = exit.to));
    } else if (exit.link !== cameBy[node]?.exit.link) {
      highestReached[node] = Math.min(highestReached[node], depth[exit.to]);
    }
  }
  const paired = new Uint8Array(exits.length);
  paired[root] = 1;
  for (const node of discovered) {
    const parent = cameBy[node].from;
    const mustPass = protection === 'node' && parent !== root ? parent : node;
    paired[node] = Number(paired[parent] === 1 && highestReached[node] < depth[mustPass]);
  }
  return paired;
}
