import type { Design } from '../../model/design.ts';
import { placeReader } from '../../model/plan/assignment.ts';
import { lockedLightpaths } from '../../model/plan/plan.ts';
import { RouteEnumerator } from './enumerator.ts';
import type { Network } from './network.ts';
import type { PairFinder } from './protection.ts';
import type { Request } from './requests.ts';
import { RouteTree } from './route-tree.ts';

/** Finding disjoint routes for several pairs of nodes is NP-hard, so the search gives up after this many steps. */
const SEARCH_STEPS = 20_000;

/** Keeps apart the working routes of demands that share a `diversity` name: no link or risk group in common. */
export class Diversity {
  private readonly design: Design;
  private readonly network: Network;
  private readonly pairs: PairFinder;
  private readonly tree: RouteTree;
  /** By name, the group's locked working routes. */
  private readonly locked = new Map<string, { demand: string; arcs: number[] }[]>();

  constructor(design: Design, network: Network, pairs: PairFinder) {
    this.design = design;
    this.network = network;
    this.pairs = pairs;
    this.tree = new RouteTree(network);
    const names = new Map(design.demands.flatMap(({ id, diversity }) => (diversity ? [[id, diversity]] : [])));
    const placesOf = placeReader(design);
    for (const lightpath of lockedLightpaths(design)) {
      const name = names.get(lightpath.demand);
      if (!name) continue;
      const route = { demand: lightpath.demand, arcs: placesOf(lightpath)[0].arcs };
      this.locked.set(name, [...(this.locked.get(name) ?? []), route]);
    }
  }

  /** For each index of a request that must be diverse, the indexes of its whole group. */
  groupsOf(requests: readonly Request[]): Map<number, number[]> {
    const byName = new Map<string, number[]>();
    const groups = new Map<number, number[]>();
    requests.forEach(({ demand }, index) => {
      const name = this.design.demands[demand].diversity;
      if (!name) return;
      const group = byName.get(name) ?? byName.set(name, []).get(name)!;
      group.push(index);
      groups.set(index, group);
    });
    return groups;
  }

  /** `arcCost`, closed to whatever can fail with the `rivals` routes, or with the locked ones of the request's group. */
  clearOf({ demand }: Request, rivals: readonly ArrayLike<number>[], arcCost: Float64Array): Float64Array {
    const { id, diversity } = this.design.demands[demand];
    const locked = (this.locked.get(diversity!) ?? []).filter((route) => route.demand !== id);
    const arcs = [...rivals, ...locked.map((route) => route.arcs)].flatMap((route) => Array.from(route));
    return this.pairs.avoidingLinks(arcs, arcCost);
  }

  /** Gives the requests of each group diverse `routes`, and returns those that it found none for. Earlier ones go first. */
  settle(requests: readonly Request[], arcCost: Float64Array): Set<Request> {
    const crowdedOut = new Set<Request>();
    for (const group of new Set(this.groupsOf(requests).values())) {
      let members: Request[] = [];
      let routes: number[][][] = [];
      for (const index of group) {
        const trial = [...members, requests[index]];
        const found = this.arrange(trial, arcCost, SEARCH_STEPS, routes) ?? this.arrange(trial, arcCost, SEARCH_STEPS);
        if (found) [members, routes] = [trial, found];
        else crowdedOut.add(requests[index]);
      }
      members.forEach((request, index) => (request.routes = routes[index]));
    }
    return crowdedOut;
  }

  /** By backtracking, a working route and any backup for each member. The first members keep their `fixed` ones. */
  arrange(
    members: readonly Request[],
    arcCost: Float64Array,
    steps: number,
    fixed: number[][][] = [],
  ): number[][][] | undefined {
    const { tree } = this;
    const budget = { steps };
    const openTo = (request: Request, chosen: number[][][]): Float64Array =>
      this.clearOf(
        request,
        chosen.map(([working]) => working),
        arcCost,
      );
    const extend = (chosen: number[][][]): number[][][] | undefined => {
      const [request, ...waiting] = members.slice(chosen.length);
      if (!request) return chosen;
      const isCutOff = (other: Request): boolean =>
        tree.grow(other.source, openTo(other, chosen), other.rule, other.target).costTo(other.target) === Infinity;
      budget.steps -= members.length;
      if ([request, ...waiting].some(isCutOff)) return undefined;
      for (const routes of this.waysFor(request, openTo(request, chosen), arcCost, budget)) {
        const whole = extend([...chosen, routes]);
        if (whole || budget.steps < 0) return whole;
      }
      return undefined;
    };
    return extend(fixed);
  }

  /** The request's routes over the open arcs, the cheapest first, each with a backup if it needs one. */
  private *waysFor(
    request: Request,
    open: Float64Array,
    arcCost: Float64Array,
    budget: { steps: number },
  ): Generator<number[][]> {
    const admits = (arcs: readonly number[]): boolean => open[arcs.at(-1)!] < Infinity && --budget.steps >= 0;
    const cheapest = this.tree.find(request, open);
    for (const candidates of [cheapest ? [cheapest] : [], new RouteEnumerator(this.network).byHops(request, admits)]) {
      for (const working of candidates) {
        const backup = request.protection && this.pairs.backupFor(request, working, arcCost);
        if (backup || !request.protection) yield backup ? [working, backup] : [working];
      }
    }
  }
}
