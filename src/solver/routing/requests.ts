import type { Connection } from './connection.ts';
import type { RouteRule } from './route-rule.ts';

/** The lightpaths of one demand that the solver must place. */
export interface Request extends Connection {
  /** Index in the design. */
  demand: number;
  count: number;
  /**
   * One allowed route, with its backup if it is protected, wherever that takes more than a shortest path to find.
   * Those of demands that must be diverse keep clear of each other.
   */
  routes: number[][] | undefined;
}

/** Requests that one tree of routes serves. */
export interface RequestGroup {
  source: number;
  rule: RouteRule;
  indexes: number[];
  isFirstOfSource: boolean;
}

/** The fewest cells that the request's lightpaths take on a cut between its ends. */
export function leastLoadOf({ count, protection, rule }: Request): number {
  return count * (protection ? 2 : 1) * rule.transmissions[0].width;
}

export function groupBySource(requests: readonly Request[]): RequestGroup[] {
  const bySource = new Map<number, Map<RouteRule, number[]>>();
  requests.forEach(({ source, rule }, index) => {
    const byRule = bySource.get(source) ?? bySource.set(source, new Map()).get(source)!;
    (byRule.get(rule) ?? byRule.set(rule, []).get(rule)!).push(index);
  });
  return [...bySource].flatMap(([source, byRule]) =>
    [...byRule].map(([rule, indexes], place) => ({ source, rule, indexes, isFirstOfSource: place === 0 })),
  );
}
