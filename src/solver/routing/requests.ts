import type { BlockedCause } from '../../model/design.ts';
import type { Network } from './network.ts';
import type { PairFinder } from './protection.ts';
import type { Connection, RouteRule } from './route-rule.ts';
import { RouteTree } from './route-tree.ts';
import type { RoutePair } from './two-flow.ts';

/** The lightpaths of one demand that the solver must place. */
export interface Request extends Connection {
  /** Index in the design. */
  demand: number;
  count: number;
  /** If it is protected, one pair of routes that is allowed. */
  pair: RoutePair | undefined;
}

/** Requests that one tree of routes serves. */
export interface RequestGroup {
  source: number;
  rule: RouteRule;
  indexes: number[];
}

export function groupBySource(requests: readonly Request[]): RequestGroup[] {
  const bySource = new Map<number, Map<RouteRule, number[]>>();
  requests.forEach(({ source, rule }, index) => {
    const byRule = bySource.get(source) ?? bySource.set(source, new Map()).get(source)!;
    (byRule.get(rule) ?? byRule.set(rule, []).get(rule)!).push(index);
  });
  return [...bySource].flatMap(([source, byRule]) => [...byRule].map(([rule, indexes]) => ({ source, rule, indexes })));
}

/** Per request, why no number of wavelengths would carry it, if that is so. It gives each protected one its pair. */
export function findObstacles(network: Network, pairs: PairFinder, requests: Request[]): (BlockedCause | undefined)[] {
  const tree = new RouteTree(network);
  function obstacleTo(request: Request): BlockedCause | undefined {
    const { source, target, rule, protection } = request;
    if (network.hopsFrom(source)[target] < 0) return 'no-route';
    if (!protection) return rule.isSelective && tree.costTo(target) === Infinity ? 'out-of-reach' : undefined;
    const found = pairs.any(request);
    if (typeof found === 'string') return found;
    request.pair = found;
    return undefined;
  }

  const obstacles = Array<BlockedCause | undefined>(requests.length);
  for (const { source, rule, indexes } of groupBySource(requests)) {
    if (rule.isSelective) tree.grow(source, network.km, rule);
    for (const index of indexes) obstacles[index] = obstacleTo(requests[index]);
  }
  return obstacles;
}
