import type { Search } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { groupBySource } from './requests.ts';
import { RouteTree } from './route-tree.ts';

/**
 * Per request, the route and any backup that it would take if nothing were in its way: that with the fewest
 * regenerators, then the least length. Requests that must be diverse keep clear of each other.
 */
export function* shortestRoutes({ network, requests, costs, pairs, diverseGroups }: Problem): Search<number[][][]> {
  const tree = new RouteTree(network, costs.regeneratorCost);
  const shortest = requests.map(({ routes }) => routes!);
  for (const group of groupBySource(requests)) {
    // The fewest km, whatever width they take.
    tree.grow(group.source, costs.arcLength, group.rule.anyWidth);
    for (const index of group.indexes.filter((each) => !diverseGroups.has(each))) {
      const request = requests[index];
      const routes = request.protection ? pairs.cheap(request, costs.arcLength) : [tree.routeTo(request.target)];
      if (routes?.[0]) shortest[index] = routes as number[][];
    }
    yield;
  }
  return shortest;
}
