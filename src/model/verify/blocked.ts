import { byId, type Design, type Plan } from '../design.ts';
import { isHopeless } from '../plan/plan.ts';
import { demandName } from '../presentation/wording.ts';
import { PricedNetwork } from './cheapest.ts';

/**
 * A plan may be called optimal although it blocks what no plan could carry, so that claim is checked. That a
 * protected demand has no allowed pair of routes is as hard to check as to find, and is taken on trust.
 */
export function blockedFaults(design: Design, plan: Plan): string[] {
  const hopeless = plan.blocked.filter(isHopeless);
  if (hopeless.length === 0) return [];
  const network = new PricedNetwork(design, () => 0);
  const cheapest = new Map<string, Float64Array>();
  return hopeless.flatMap((entry) => {
    const demand = byId(design.demands).get(entry.demand)!;
    if (demand.protection && entry.cause !== 'no-route') return [];
    if (!cheapest.has(demand.from)) cheapest.set(demand.from, network.cheapestFrom(demand.from, design.routing));
    if (cheapest.get(demand.from)![network.indexOf(demand.to)] === Infinity) return [];
    return `Demand ${demandName(design, demand)} is blocked for want of a route, but it has one.`;
  });
}
