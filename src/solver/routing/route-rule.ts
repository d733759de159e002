import type { Demand, Design, Protection } from '../../model/design.ts';
import { sumOver, type Network } from './network.ts';

/** Lengths are decimals, so a route exactly at a limit may add up to a hair over it. */
const KM_TOLERANCE = 1e-6;

/** Which routes a demand may take. Demands with the same constraints share one rule, and so one tree of routes. */
export class RouteRule {
  /** How many hops a route may have beyond the fewest. Infinity means no limit. */
  readonly extraHops: number;
  /** The longest that a route may be from end to end. */
  readonly mostKm: number;
  /** The same rule without its limit on hops. */
  readonly anyHops: RouteRule;
  private readonly network: Network;

  constructor(network: Network, extraHops: number, mostKm: number) {
    this.network = network;
    this.extraHops = extraHops;
    this.mostKm = mostKm;
    this.anyHops = extraHops === Infinity ? this : new RouteRule(network, Infinity, mostKm);
  }

  /** Whether it refuses some routes for anything but their hops. */
  get isSelective(): boolean {
    return this.mostKm < Infinity;
  }

  /** Whether a route of these arcs, which passes no node twice, is allowed but for its hops. */
  allows(arcs: ArrayLike<number>): boolean {
    return sumOver(arcs, this.network.km) <= this.mostKm;
  }
}

/** What a search for one of a demand's routes needs to know. */
export interface Connection {
  source: number;
  target: number;
  rule: RouteRule;
  /** Infinity when there is no limit. */
  maxHops: number;
  protection: Protection | undefined;
}

/** Makes the function that turns a demand's constraints into its rule. */
export function connectionReader({ routing }: Design, network: Network): (demand: Demand) => Connection {
  const common = new RouteRule(network, routing?.extraHops ?? Infinity, (routing?.maxKm ?? Infinity) + KM_TOLERANCE);
  return ({ from, to, protection }) => {
    const [source, target] = [network.indexOfNode.get(from)!, network.indexOfNode.get(to)!];
    // A protected pair may need longer routes than either would alone.
    const rule = protection ? common.anyHops : common;
    return { source, target, rule, maxHops: network.hopsFrom(source)[target] + rule.extraHops, protection };
  };
}
