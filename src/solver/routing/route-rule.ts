import { KM_TOLERANCE, worksOver, type Transmission } from '../../model/optics/transmissions.ts';
import { sumOver, type Network } from './network.ts';

/** A demand's constraints on one route, with indexes for ids. Infinity means no limit. */
export interface Constraints {
  /** How many hops a route may have beyond the fewest. */
  extraHops: number;
  /** From end to end. */
  maxKm: number;
  /** Each segment needs one of these that works on it. */
  transmissions: readonly Transmission[];
  /** Nodes to pass, in this order. One that is no longer in the design is −1. */
  via: readonly number[];
  avoidedArcs: readonly number[];
  /** If there are any, the only routes. */
  given?: readonly number[][];
  /** Gives the rule of a lightpath one slot wide that has just this transmission's limits. Demands of any rate share it. */
  ruleOfMode?: (transmission: Transmission) => RouteRule;
}

/** Which routes a demand may take. Demands with the same constraints share one rule, and so one tree of routes. */
export class RouteRule {
  readonly extraHops: number;
  readonly via: readonly number[];
  /** Those of the given routes that keep to the other constraints. */
  readonly given: readonly number[][] | undefined;
  /** Per given route, a width that no part of it can go below. */
  readonly narrowestOnGiven: readonly number[];
  /** Those that no other beats on width, reach and noise at once. */
  readonly transmissions: readonly Transmission[];
  /** Whether they differ in width. */
  readonly hasWidths: boolean;
  /** The longest that a route can be from end to end. */
  readonly mostKm: number;
  /** Whether km or noise can add up to more than a segment may have. */
  readonly limitsSegments: boolean;
  /** Whether it refuses some routes for anything but their hops. */
  readonly isSelective: boolean;
  /** Whether it keeps routes from the ways that they would take by themselves. */
  readonly steers: boolean;
  /** Whether a walk that passes a node twice, to fetch a via node or a regenerator, can beat every route. */
  readonly favoursLoops: boolean;
  /** The same rule without its limit on hops, and that for a backup, which need follow no via node or given route. */
  readonly anyHops: RouteRule;
  readonly forBackup: RouteRule;
  /** Where a route has one of several widths from end to end, a rule for each. Their trees serve every rate. */
  readonly byMode: readonly { width: number; rule: RouteRule }[] | undefined;
  private readonly network: Network;
  private readonly closedArcs: ReadonlySet<number>;
  private readonly constraints: Constraints;
  private oneSlotWide: RouteRule | undefined;
  private widthOfArc: Float64Array | undefined;

  constructor(network: Network, constraints: Constraints) {
    const { extraHops, maxKm, via, avoidedArcs, given } = constraints;
    const transmissions = withoutBeaten(constraints.transmissions);
    const regenerates = network.regenerator.includes(1);
    const longestSegment = Math.max(0, ...transmissions.map(({ reachKm }) => reachKm));
    this.network = network;
    this.constraints = constraints;
    this.extraHops = extraHops;
    this.via = via;
    this.transmissions = transmissions;
    this.mostKm = Math.min(maxKm, regenerates ? Infinity : longestSegment) + KM_TOLERANCE;
    this.limitsSegments = transmissions.every(({ reachKm, noise }) => reachKm < Infinity || noise !== undefined);
    const isImpassable = (arc: number): boolean => !transmissions.some((way) => this.worksOn(way, [arc], 0, 1));
    this.closedArcs = new Set([...avoidedArcs, ...(this.limitsSegments ? network.outArcs.filter(isImpassable) : [])]);
    this.steers = via.length > 0 || avoidedArcs.length > 0 || given !== undefined;
    this.isSelective = this.steers || this.limitsSegments || this.mostKm < Infinity;
    this.favoursLoops =
      !given && (via.length > 0 || (regenerates && (this.limitsSegments || transmissions.length > 1)));
    this.given = given?.filter((arcs) => this.allows(arcs));
    this.narrowestOnGiven = (this.given ?? []).map(
      (arcs) => transmissions.find((way) => regenerates || this.worksOn(way, arcs, 0, arcs.length))!.width,
    );
    const { ruleOfMode } = constraints;
    this.hasWidths = transmissions.some(({ width }) => width !== transmissions[0].width);
    if (ruleOfMode && this.hasWidths && !regenerates) {
      this.byMode = transmissions.map((way) => ({ width: way.width, rule: ruleOfMode(way) }));
    }
    this.anyHops =
      extraHops === Infinity
        ? this
        : new RouteRule(network, { ...constraints, extraHops: Infinity, ruleOfMode: undefined });
    const bindsWorkingRoute = via.length > 0 || given !== undefined;
    this.forBackup = bindsWorkingRoute ? new RouteRule(network, { ...constraints, via: [], given: undefined }) : this;
  }

  /** The same rule for a lightpath one slot wide, whose routes cost just what their arcs do. */
  get anyWidth(): RouteRule {
    if (this.transmissions.every(({ width }) => width === 1)) return this;
    const transmissions = this.transmissions.map((way) => ({ ...way, width: 1 }));
    return (this.oneSlotWide ??= new RouteRule(this.network, { ...this.constraints, transmissions }));
  }

  /** `arcCost`, or a copy in which the arcs that no allowed route can take cost Infinity. */
  closeArcs(arcCost: Float64Array): Float64Array {
    if (this.closedArcs.size === 0) return arcCost;
    const cost = arcCost.slice();
    for (const arc of this.closedArcs) cost[arc] = Infinity;
    return cost;
  }

  /** Per arc, the least width in which it can be crossed between two regenerators. */
  narrowestWidths(): Float64Array {
    const widthOn = (arc: number): number =>
      this.transmissions.find((way) => this.worksOn(way, [arc], 0, 1))?.width ?? Infinity;
    return (this.widthOfArc ??= this.network.km.map((_, arc) => widthOn(arc)));
  }

  /** Whether a route, which passes no node twice, is allowed but for its hops. */
  allows(arcs: ArrayLike<number>): boolean {
    return !this.isSelective || (this.allowsStart(arcs) && this.countViaPassed(arcs) === this.via.length);
  }

  /** Whether the first arcs of a route break no constraint yet. */
  allowsStart(arcs: ArrayLike<number>): boolean {
    const { network, closedArcs, given } = this;
    if (sumOver(arcs, network.km) > this.mostKm || Number.isNaN(this.countViaPassed(arcs))) return false;
    if (given && !given.some((route) => startsWith(route, arcs))) return false;
    // A regenerator never harms, so the route is cut at every one that it could have.
    for (let start = 0, end = 1; end <= arcs.length; end++) {
      if (closedArcs.has(arcs[end - 1])) return false;
      if (!this.limitsSegments || (end < arcs.length && !network.regenerator[network.head[arcs[end - 1]]])) continue;
      if (!this.transmissions.some((way) => this.worksOn(way, arcs, start, end))) return false;
      start = end;
    }
    return true;
  }

  /** How many via nodes a route has behind it at `node`, if it had `passed` before. */
  viaPassedAt(node: number, passed: number): number {
    return this.via[passed] === node ? passed + 1 : passed;
  }

  /** No allowed route from `node` to the target has fewer hops. */
  fewestHops(node: number, viaPassed: number, target: number): number {
    let [hops, at] = [0, node];
    for (let next = viaPassed; next <= this.via.length; next++) {
      const stop = this.via[next] ?? target;
      const leg = stop < 0 ? -1 : this.network.hopsFrom(stop)[at];
      if (leg < 0) return Infinity;
      [hops, at] = [hops + leg, stop];
    }
    return hops;
  }

  /** NaN if one is passed out of turn. */
  private countViaPassed(arcs: ArrayLike<number>): number {
    if (this.via.length === 0) return 0;
    let passed = 0;
    for (let hop = -1; hop < arcs.length; hop++) {
      const node = this.network.head[hop < 0 ? arcs[0] ^ 1 : arcs[hop]];
      if (this.via[passed] === node) passed++;
      else if (this.via.includes(node)) return NaN;
    }
    return passed;
  }

  private worksOn(transmission: Transmission, arcs: ArrayLike<number>, start: number, end: number): boolean {
    let [km, noise] = [0, 0];
    for (let hop = start; hop < end; hop++) {
      km += this.network.km[arcs[hop]];
      noise += transmission.noise?.[arcs[hop] >> 1] ?? 0;
    }
    return worksOver(transmission, km, noise);
  }
}

function startsWith(route: readonly number[], start: ArrayLike<number>): boolean {
  for (let hop = 0; hop < start.length; hop++) if (route[hop] !== start[hop]) return false;
  return true;
}

function withoutBeaten(transmissions: readonly Transmission[]): Transmission[] {
  const beats = (one: Transmission, other: Transmission): boolean =>
    one.width <= other.width &&
    one.reachKm >= other.reachKm &&
    (!one.noise || (one.noise === other.noise && one.noiseBudget >= other.noiseBudget));
  let kept: Transmission[] = [];
  for (const next of transmissions) {
    if (!kept.some((known) => beats(known, next))) kept = [...kept.filter((known) => !beats(next, known)), next];
  }
  return kept;
}
