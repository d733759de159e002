import type { Demand, Design } from '../design.ts';
import { fullMeshSize } from './full-mesh.ts';
import { idMaker } from '../ids.ts';
import { InputError } from '../input-error.ts';
import { checkLimit } from '../limits.ts';
import { Random } from '../random.ts';

type Network = Pick<Design, 'nodes' | 'traffic' | 'demands'>;

/** `count` lightpaths between the hub and every other node (in simplex, each way). */
export function hubDemands(network: Network, hub: string, count: number): Demand[] {
  const { nodes, traffic } = network;
  if (!nodes.some(({ id }) => id === hub)) throw new InputError(`There is no node "${hub}". Choose another hub.`);
  const outward = nodes.filter(({ id }) => id !== hub).map(({ id }) => ({ from: hub, to: id, count }));
  const inward = traffic === 'simplex' ? outward.map(({ to }) => ({ from: to, to: hub, count })) : [];
  checkLimit('lightpaths', (outward.length + inward.length) * count, 'This hub traffic');
  return succeeding(network, [...outward, ...inward]);
}

/** So many lightpaths, each between a pair drawn uniformly. The same seed gives the same demands. */
export function randomDemands(network: Network, lightpaths: number, seed: number): Demand[] {
  const { nodes, traffic } = network;
  if (fullMeshSize(network) === 0) throw new InputError('Traffic needs two nodes. Add some first.');
  checkLimit('lightpaths', lightpaths, 'This random traffic');
  const random = new Random(seed);
  const counts = new Map<number, number>();
  for (let drawn = 0; drawn < lightpaths; drawn++) {
    const from = random.below(nodes.length);
    const to = (from + 1 + random.below(nodes.length - 1)) % nodes.length;
    const pair = traffic === 'duplex' && to < from ? to * nodes.length + from : from * nodes.length + to;
    counts.set(pair, (counts.get(pair) ?? 0) + 1);
  }
  return succeeding(
    network,
    Array.from(Int32Array.from(counts.keys()).sort(), (pair) => ({
      from: nodes[Math.floor(pair / nodes.length)].id,
      to: nodes[pair % nodes.length].id,
      count: counts.get(pair)!,
    })),
  );
}

/** The node that all demands share, if they join it to every other node with equal counts. */
export function hubOf({ nodes, demands, traffic }: Network): string | undefined {
  const spokes = (nodes.length - 1) * (traffic === 'simplex' ? 2 : 1);
  if (demands.length === 0 || demands.length !== spokes) return undefined;
  const pairs = demands.map(({ from, to }) => JSON.stringify(traffic === 'simplex' ? [from, to] : [from, to].sort()));
  if (new Set(pairs).size < spokes) return undefined;
  return [demands[0].from, demands[0].to].find((hub) =>
    demands.every(({ from, to, count }) => (from === hub || to === hub) && count === demands[0].count),
  );
}

/**
 * A pair that had a demand keeps all of it but its count; the others get fresh ids. Lightpaths name their
 * demand by id, so one that is locked, or that the next solve starts from, must not find another pair under it.
 */
function succeeding(old: Network, demands: Omit<Demand, 'id'>[]): Demand[] {
  const key = (from: string, to: string): string => JSON.stringify([from, to]);
  const byEnds = new Map(old.demands.map((demand) => [key(demand.from, demand.to), demand]));
  const nextId = idMaker('d', old.demands);
  return demands.map(({ from, to, count }) => {
    const known = byEnds.get(key(from, to)) ?? (old.traffic === 'duplex' ? byEnds.get(key(to, from)) : undefined);
    return known ? { ...known, count } : { id: nextId(), from, to, count };
  });
}
