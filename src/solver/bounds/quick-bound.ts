import type { Context } from '../method.ts';
import type { Search } from '../pace.ts';

/** The bound from a price of 1 on every lane. */
export function* quickBound({ problem, best }: Context, hurry: () => boolean): Search {
  const { network, requests } = problem;
  const paid = requests.reduce((sum, { source, target, count }) => sum + count * network.hopsFrom(source)[target], 0);
  const offered = network.fibres.reduce((sum, fibres) => sum + fibres, 0);
  if (paid > 0)
    best.prove({
      value: Math.ceil(paid / offered),
      kind: 'prices',
      prices: new Float64Array(network.laneCount).fill(1),
    });
  if (!hurry()) yield;
}
