import type { Link, Protection } from '../../model/design.ts';
import { sumOver, type Network } from './network.ts';
import { KM_TOLERANCE, RouteTree, type RouteLimits } from './route-tree.ts';
import { cheapestDisjointPair, type RoutePair } from './two-flow.ts';

/** Risk groups and reach make the pair problem NP-hard, so the search for a pair gives up after this many steps. */
const SEARCH_STEPS = 20_000;

export interface ProtectedEnds {
  source: number;
  target: number;
  protection: Protection | undefined;
}

/** Finds working and backup routes that no single failure can both cut, each within reach. */
export class PairFinder {
  private readonly network: Network;
  private readonly limits: RouteLimits;
  private readonly tree: RouteTree;
  /** Per link, the links of each of its risk groups. */
  private readonly groupsOf: number[][][];

  constructor(network: Network, links: readonly Link[], maxKm: number) {
    this.network = network;
    this.limits = { extraHops: Infinity, maxKm };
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
  avoiding({ target, protection }: ProtectedEnds, route: ArrayLike<number>, arcCost: Float64Array): Float64Array {
    const { head, firstOut, outArcs } = this.network;
    const cost = arcCost.slice();
    const close = (link: number): void => void cost.fill(Infinity, 2 * link, 2 * link + 2);
    for (let hop = 0; hop < route.length; hop++) {
      close(route[hop] >> 1);
      for (const group of this.groupsOf[route[hop] >> 1]) group.forEach(close);
      const node = head[route[hop]];
      if (protection !== 'node' || node === target) continue;
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) close(outArcs[out] >> 1);
    }
    return cost;
  }

  allows(ends: ProtectedEnds, [working, backup]: RoutePair): boolean {
    const { km } = this.network;
    const reach = this.limits.maxKm + KM_TOLERANCE;
    const backupKm = sumOver(backup, this.avoiding(ends, working, km));
    return backupKm < Infinity && backupKm <= reach && sumOver(working, km) <= reach;
  }

  /** A cheap pair, found quickly. With risk groups or a reach limit, it may miss one that exists. */
  cheap(ends: ProtectedEnds, arcCost: Float64Array): RoutePair | undefined {
    const { source, target, protection } = ends;
    const pair = cheapestDisjointPair(this.network, source, target, arcCost, protection === 'node');
    if (!pair || this.allows(ends, pair)) return pair;
    const direct = this.tree.grow(source, arcCost, this.limits, target).routeTo(target);
    for (const working of direct ? [direct, ...pair] : []) {
      const backup = this.partnerOf(ends, working, arcCost);
      if (backup && this.allows(ends, [working, backup])) return [working, backup];
    }
    return undefined;
  }

  /** A pair if there is one, or why there is none. */
  any(ends: ProtectedEnds): RoutePair | 'no-disjoint-pair' | 'out-of-reach' | 'search-gave-up' {
    const { network, limits } = this;
    const hopCost = new Float64Array(network.arcCount).fill(1);
    const quick = this.cheap(ends, hopCost);
    if (quick) return quick;
    const shortest = cheapestDisjointPair(network, ends.source, ends.target, network.km, ends.protection === 'node');
    if (!shortest) return 'no-disjoint-pair';
    if (this.allows(ends, shortest)) return shortest;
    if (sumOver(shortest.flat(), network.km) > 2 * (limits.maxKm + KM_TOLERANCE)) return 'out-of-reach';
    return this.searchEveryRoute(ends, hopCost);
  }

  private partnerOf(ends: ProtectedEnds, route: number[], arcCost: Float64Array): number[] | undefined {
    return this.tree
      .grow(ends.source, this.avoiding(ends, route, arcCost), this.limits, ends.target)
      .routeTo(ends.target);
  }

  /** Extends the working route hop by hop, and turns back as soon as what it has so far leaves no backup. */
  private searchEveryRoute(
    ends: ProtectedEnds,
    hopCost: Float64Array,
  ): RoutePair | 'no-disjoint-pair' | 'search-gave-up' {
    const { head, firstOut, outArcs, km } = this.network;
    const { target } = ends;
    const hopsLeft = this.network.hopsFrom(target);
    const working: number[] = [];
    const open = hopCost.slice();
    let steps = 0;

    const extend = (node: number): RoutePair | undefined => {
      const left = { extraHops: Infinity, maxKm: this.limits.maxKm - sumOver(working, km) };
      const rest = left.maxKm >= -KM_TOLERANCE && this.tree.grow(node, open, left, target).routeTo(target);
      if (++steps > SEARCH_STEPS || !rest || !this.partnerOf(ends, working, hopCost)) return undefined;
      const backup = this.partnerOf(ends, [...working, ...rest], hopCost);
      if (backup) return [[...working, ...rest], backup];

      const leaving = [...outArcs.subarray(firstOut[node], firstOut[node + 1])].filter((arc) => open[arc] < Infinity);
      for (const arc of leaving) open[arc] = open[arc ^ 1] = Infinity;
      for (const arc of leaving.sort((one, other) => hopsLeft[head[one]] - hopsLeft[head[other]])) {
        working.push(arc);
        const pair = extend(head[arc]);
        if (pair || steps > SEARCH_STEPS) return pair;
        working.pop();
      }
      for (const arc of leaving) open[arc] = open[arc ^ 1] = 1;
      return undefined;
    };
    return extend(ends.source) ?? (steps > SEARCH_STEPS ? 'search-gave-up' : 'no-disjoint-pair');
  }
}
