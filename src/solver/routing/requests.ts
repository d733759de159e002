import type { Blocked, BlockedCause, Design, Protection } from '../../model/design.ts';
import { formatNumber, nodeName } from '../../model/presentation/wording.ts';
import type { Network } from './network.ts';
import type { PairFinder } from './protection.ts';
import { RouteTree, type RouteLimits } from './route-tree.ts';
import type { RoutePair } from './two-flow.ts';

/** The lightpaths of one demand that the solver must place. A route within the limits exists. */
export interface Request {
  /** Index in the design. */
  demand: number;
  source: number;
  target: number;
  count: number;
  /** Infinity when there is no limit. */
  maxHops: number;
  protection: Protection | undefined;
  /** If it is protected, one pair of routes that is allowed. */
  pair: RoutePair | undefined;
}

interface Setting {
  design: Design;
  network: Network;
  limits: RouteLimits;
  pairs: PairFinder;
}

type Obstacle = Extract<BlockedCause, 'no-route' | 'out-of-reach' | 'no-disjoint-pair' | 'search-gave-up'>;

/** The indexes of the requests that leave each source, so that one tree of routes serves them all. */
export function groupBySource(requests: readonly Request[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  requests.forEach(({ source }, index) => {
    if (!groups.has(source)) groups.set(source, []);
    groups.get(source)!.push(index);
  });
  return groups;
}

/** Separates the requests that have an allowed route from those that no number of wavelengths would carry. */
export function sortOutUnroutable(setting: Setting, wanted: Request[]): { requests: Request[]; unroutable: Blocked[] } {
  const { design, network, limits, pairs } = setting;
  const tree = new RouteTree(network);
  const reachLimited = limits.maxKm < Infinity;

  function obstacleTo(request: Request): Obstacle | undefined {
    if (network.hopsFrom(request.source)[request.target] < 0) return 'no-route';
    if (!request.protection)
      return reachLimited && tree.costTo(request.target) === Infinity ? 'out-of-reach' : undefined;
    const found = pairs.any(request);
    if (typeof found === 'string') return found;
    request.pair = found;
    return undefined;
  }

  const obstacles = new Map<Request, Obstacle | undefined>();
  for (const [source, indexes] of groupBySource(wanted)) {
    if (reachLimited) tree.grow(source, network.km, limits);
    for (const index of indexes) obstacles.set(wanted[index], obstacleTo(wanted[index]));
  }
  return {
    requests: wanted.filter((request) => !obstacles.get(request)),
    unroutable: wanted.flatMap((request) => {
      const cause = obstacles.get(request);
      if (!cause) return [];
      return {
        demand: design.demands[request.demand].id,
        count: request.count,
        reason: reasonFor(setting, request, cause),
        cause,
      };
    }),
  };
}

function reasonFor({ design, limits }: Setting, { demand, protection }: Request, cause: Obstacle): string {
  const [from, to] = [nodeName(design, design.demands[demand].from), nodeName(design, design.demands[demand].to)];
  const reach = limits.maxKm < Infinity ? ` within the reach of ${formatNumber(limits.maxKm)} km` : '';
  const shared = `a ${protection}${design.links.some((link) => link.riskGroups?.length) ? ' or a risk group' : ''}`;
  switch (cause) {
    case 'no-route':
      return `No route: no links join ${from} to ${to}. Add a link.`;
    case 'out-of-reach':
      if (protection)
        return `Out of reach: ${from} to ${to} has no ${protection}-disjoint pair of routes${reach}. Raise the reach.`;
      return limits.extraHops < Infinity
        ? `Out of reach: ${from} to ${to} has no route${reach} and the extra-hops limit. Raise one of them.`
        : `Out of reach: ${from} to ${to} has no route${reach}. Raise the reach.`;
    case 'no-disjoint-pair':
      return `No disjoint pair: any two routes from ${from} to ${to}${reach} share ${shared}. Add a link, or drop the protection.`;
    case 'search-gave-up':
      return `No disjoint pair found: the search gave up on two routes from ${from} to ${to}${reach} that do not share ${shared}. One may still exist.`;
  }
}
