import { byId, type Demand, type Design, type Hop, type Lightpath } from '../design.ts';
import { latencyMs } from '../optics/signal.ts';
import type { Transmission } from '../optics/transmissions.ts';
import { PricedNetwork, type WalkRules } from '../verify/cheapest.ts';
import { bySource, DemandRoutes } from '../verify/demand-routes.ts';
import { cheapestPair } from '../verify/disjoint-pairs.ts';

/** Sums of decimal lengths that differ by less than a metre are equal. */
const SAME_KM = 0.001;

/** A figure is undefined where a link that it depends on has no length. */
export interface LightpathLength {
  /** Of the working route. */
  km?: number;
  latencyMs?: number;
  backupKm?: number;
  /** No route that the demand allows is shorter. If it is protected, this is for the two routes together. */
  leastKm?: number;
  /** How far `km`, with `backupKm`, lies above `leastKm`. */
  detourKm?: number;
}

export interface RouteLengths {
  /** In the order of the plan's lightpaths. */
  lightpaths: LightpathLength[];
  /** Of every route, backups included. */
  totalKm?: number;
  /** No plan carries the same lightpaths in fewer km, however many channels it has. */
  leastKm?: number;
  /** The total meets the least possible. */
  shortest: boolean;
}

type Routed = { lightpaths: readonly Lightpath[] };

const measured = new WeakMap<Routed['lightpaths'], { design: Design; lengths: RouteLengths }>();

/** How long a plan's routes are, against a proven minimum for each. */
export function routeLengthsOf(design: Design, { lightpaths }: Routed): RouteLengths {
  const known = measured.get(lightpaths);
  if (known && hasSameRoutes(known.design, design)) return known.lengths;
  const leastByDemand = leastKmByDemand(design, lightpaths);
  const each = lightpaths.map((lightpath) => lengthOf(design, lightpath, leastByDemand.get(lightpath.demand)));
  const totalKm = sumOf(
    lightpaths.flatMap(({ backup }, at) => (backup ? [each[at].km, each[at].backupKm] : [each[at].km])),
  );
  const leastKm = sumOf(each.map((length) => length.leastKm));
  const lengths = { lightpaths: each, totalKm, leastKm, shortest: each.every(({ detourKm }) => detourKm === 0) };
  measured.set(lightpaths, { design, lengths });
  return lengths;
}

/** Undefined if one of the route's links has no length. */
export function routeKm(design: Pick<Design, 'links'>, hops: readonly Pick<Hop, 'link'>[]): number | undefined {
  const links = byId(design.links);
  return sumOf(hops.map(({ link }) => links.get(link)?.lengthKm));
}

function hasSameRoutes(one: Design, other: Design): boolean {
  const fields = ['nodes', 'links', 'demands', 'modes', 'line', 'grid', 'routing'] as const;
  return fields.every((field) => one[field] === other[field]);
}

function sumOf(figures: readonly (number | undefined)[]): number | undefined {
  return figures.includes(undefined) ? undefined : (figures as number[]).reduce((sum, figure) => sum + figure, 0);
}

function lengthOf(design: Design, { hops, backup }: Lightpath, leastKm: number | undefined): LightpathLength {
  const km = routeKm(design, hops);
  const backupKm = backup && routeKm(design, backup);
  const length = { km, latencyMs: km === undefined ? undefined : latencyMs(km), backupKm };
  if (km === undefined || leastKm === undefined) return length;
  const overKm = km + (backupKm ?? 0) - leastKm;
  return { ...length, leastKm, detourKm: overKm < SAME_KM ? 0 : overKm };
}

/** Empty if a link in use could be of any length, since then nothing is known of the shortest way. */
function leastKmByDemand(design: Design, lightpaths: readonly Lightpath[]): Map<string, number> {
  const least = new Map<string, number>();
  if (design.links.some(({ fibres, lengthKm }) => fibres > 0 && lengthKm === undefined)) return least;
  const routes = new RoutesByLength(design, new PricedNetwork(design, (link) => link.lengthKm!));
  const carried = new Set(lightpaths.flatMap(({ demand }) => byId(design.demands).get(demand) ?? []));
  for (const demand of bySource(carried)) {
    const km = demand.protection ? routes.shortestPair(demand) : routes.cheapestWorking(demand);
    if (km < Infinity) least.set(demand.id, km);
  }
  return least;
}

/** A route pays its km alone, however wide the lightpath is. */
class RoutesByLength extends DemandRoutes {
  private readonly unitWidth = new Map<readonly Transmission[], Transmission[]>();

  override transmissionsOf(demand: Demand): readonly Transmission[] {
    const transmissions = super.transmissionsOf(demand);
    if (!this.unitWidth.has(transmissions)) {
      this.unitWidth.set(
        transmissions,
        transmissions.map((transmission) => ({ ...transmission, width: 1 })),
      );
    }
    return this.unitWidth.get(transmissions)!;
  }

  /** The greater of two minimums: two disjoint routes under fewer rules, and each route alone under all of them. */
  shortestPair(demand: Demand): number {
    const rules: WalkRules = this.backupRules(demand);
    const closedLinks = new Set([...(rules.closedLinks ?? []), ...this.impassableLinks(rules.transmissions)]);
    const disjointKm = cheapestPair(this.network, demand, { closedNodes: rules.closedNodes, closedLinks });
    const workingKm = this.cheapestWorking(demand);
    const backupKm = demand.via || demand.routes ? this.cheapestUnder(demand, rules) : workingKm;
    return Math.max(disjointKm, workingKm + backupKm);
  }
}
