import type { Link } from '../../model/design.ts';
import { RouteEnumerator } from './enumerator.ts';
import { sumOver, type Network } from './network.ts';
import type { Connection } from './route-rule.ts';
import { RouteTree } from './route-tree.ts';
import { cheapestDisjointPair, type RoutePair } from './two-flow.ts';

/** Risk groups and reach make the pair problem NP-hard, so the search for a pair gives up after this many steps. */
const SEARCH_STEPS = 20_000;

/** Finds working and backup routes that no single failure can both cut, each allowed by its rule. */
export class PairFinder {
  private readonly network: Network;
  private readonly tree: RouteTree;
  /** Per link, the links of each of its risk groups. */
  private readonly groupsOf: number[][][];

  constructor(network: Network, links: readonly Link[]) {
    this.network = network;
    this.tree = new RouteTree(network);
    const members = new Map<string, number[]>();
    this.groupsOf = links.map(({ riskGroups = [] }, link) =>
      riskGroups.map((group) => {
        if (!members.has(group)) members.set(group, []);
        members.get(group)!.push(link);
        return members.get(group)!;
      }),
    );
  }

  /** A copy of `arcCost` in which the arcs that may fail together with `route` cost Infinity. */
  avoiding({ target, protection }: Connection, route: ArrayLike<number>, arcCost: Float64Array): Float64Array {
    const { network } = this;
    const cost = arcCost.slice();
    const close = (link: number): void => void cost.fill(Infinity, 2 * link, 2 * link + 2);
    for (let hop = 0; hop < route.length; hop++) {
      close(route[hop] >> 1);
      for (const group of this.groupsOf[route[hop] >> 1]) group.forEach(close);
      const node = network.head[route[hop]];
      if (protection !== 'node' || node === target) continue;
      for (const arc of network.arcsFrom(node)) close(arc >> 1);
    }
    return cost;
  }

  allows(connection: Connection, [working, backup]: RoutePair): boolean {
    const isDisjoint = sumOver(backup, this.avoiding(connection, working, this.network.km)) < Infinity;
    return isDisjoint && connection.rule.allows(working) && connection.rule.allows(backup);
  }

  /** A cheap pair, found quickly. With risk groups or a reach limit, it may miss one that exists. */
  cheap(connection: Connection, arcCost: Float64Array): RoutePair | undefined {
    const { source, target, protection } = connection;
    const pair = cheapestDisjointPair(this.network, source, target, arcCost, protection === 'node');
    if (!pair || this.allows(connection, pair)) return pair;
    const direct = this.tree.find(connection, arcCost);
    for (const working of direct ? [direct, ...pair] : []) {
      const backup = this.partnerOf(connection, working, arcCost);
      if (backup && this.allows(connection, [working, backup])) return [working, backup];
    }
    return undefined;
  }

  /** A pair if there is one, or why there is none. */
  any(connection: Connection): RoutePair | 'no-disjoint-pair' | 'out-of-reach' | 'search-gave-up' {
    const { network } = this;
    const hopCost = new Float64Array(network.arcCount).fill(1);
    const quick = this.cheap(connection, hopCost);
    if (quick) return quick;
    const shortest = cheapestDisjointPair(
      network,
      connection.source,
      connection.target,
      network.km,
      connection.protection === 'node',
    );
    if (!shortest) return 'no-disjoint-pair';
    if (this.allows(connection, shortest)) return shortest;
    if (sumOver(shortest.flat(), network.km) > 2 * connection.rule.mostKm) return 'out-of-reach';
    return this.searchEveryRoute(connection, hopCost);
  }

  private partnerOf(connection: Connection, route: readonly number[], arcCost: Float64Array): number[] | undefined {
    return this.tree.find(connection, this.avoiding(connection, route, arcCost));
  }

  /** Extends the working route hop by hop, and turns back as soon as what it has so far leaves no backup. */
  private searchEveryRoute(
    connection: Connection,
    hopCost: Float64Array,
  ): RoutePair | 'no-disjoint-pair' | 'search-gave-up' {
    const enumerator = new RouteEnumerator(this.network, SEARCH_STEPS);
    let pair: RoutePair | undefined;
    const isPromising = (start: readonly number[]): boolean => {
      const working = this.tree.find(connection, this.startingWith(start, hopCost));
      if (!working || !this.partnerOf(connection, start, hopCost)) return false;
      const backup = this.partnerOf(connection, working, hopCost);
      if (backup) [pair, enumerator.stepsLeft] = [[working, backup], -1];
      return true;
    };
    enumerator.within(connection, Infinity, isPromising).next();
    return pair ?? (enumerator.stepsLeft < 0 ? 'search-gave-up' : 'no-disjoint-pair');
  }

  /** A copy of `arcCost` under which every route starts with these arcs. */
  private startingWith(start: readonly number[], arcCost: Float64Array): Float64Array {
    const cost = arcCost.slice();
    for (const arc of start) {
      for (const other of this.network.arcsFrom(this.network.head[arc ^ 1])) cost[other] = cost[other ^ 1] = Infinity;
    }
    for (const arc of start) cost[arc] = arcCost[arc];
    return cost;
  }
}
