import { byId, type Demand, type Design, type Hop, type Link, type Plan, type Prices } from '../design.ts';
import { highestWavelength, routesOf } from '../plan/plan.ts';
import { PricedNetwork } from './cheapest.ts';
import { bySource, DemandRoutes } from './demand-routes.ts';
import { cheapestPair } from './disjoint-pairs.ts';

export function priceOf(design: Design, prices: Prices, link: Link, backward: boolean): number {
  const entry = Object.hasOwn(prices, link.id) ? prices[link.id] : 0;
  if (design.traffic === 'duplex') return typeof entry === 'number' ? entry : NaN;
  return typeof entry === 'number' ? (entry === 0 ? 0 : NaN) : entry[backward ? 1 : 0];
}

/**
 * The number of wavelengths that `prices` prove for the lightpaths a valid plan carries. Each must pay at least for
 * its cheapest route, once for each slot of its width, and each wavelength offers every link's price once per fibre.
 */
export function provenByPrices(design: Design, plan: Plan, prices: Prices): number {
  const directions = design.traffic === 'simplex' ? [false, true] : [false];
  const offerOf = (link: Link): bigint =>
    directions.reduce((sum, backward) => sum + BigInt(priceOf(design, prices, link, backward)), 0n) *
    BigInt(link.fibres);
  const offered = design.links.reduce((sum, link) => sum + offerOf(link), 0n);
  const floor = highestWavelength(plan.lightpaths.filter((lightpath) => lightpath.locked));
  if (offered === 0n) return floor;

  // A reserved wavelength offers nothing on its link, which may push the count up past further reserved ones.
  const reservations = design.links
    .flatMap((link) => [...new Set(link.reserved)].map((wavelength) => ({ wavelength, link })))
    .sort((one, other) => one.wavelength - other.wavelength);
  let owed = leastPayment(design, plan, prices);
  const needed = (): number => Math.max(floor, Number((owed + offered - 1n) / offered));
  for (const { wavelength, link } of reservations) {
    if (wavelength > needed()) break;
    owed += offerOf(link);
  }
  return needed();
}

/** What the plan's lightpaths would pay on their cheapest allowed routes; a locked one pays for the route it has. */
export function leastPayment(design: Design, plan: Plan, prices: Prices): bigint {
  const network = new PricedNetwork(design, (link, backward) => priceOf(design, prices, link, backward));
  const routes = new DemandRoutes(design, network);
  const unlocked = new Map<Demand, number>();
  let paid = 0n;
  for (const lightpath of plan.lightpaths) {
    const demand = byId(design.demands).get(lightpath.demand)!;
    if (lightpath.locked) for (const hops of routesOf(lightpath)) paid += routePrice(design, prices, demand.from, hops);
    else unlocked.set(demand, (unlocked.get(demand) ?? 0) + 1);
  }
  for (const demand of bySource(unlocked.keys())) {
    const least = demand.protection ? leastForPair(routes, demand) : routes.cheapestWorking(demand);
    // A larger sum may have been rounded up.
    paid += BigInt(unlocked.get(demand)!) * BigInt(Math.min(least, Number.MAX_SAFE_INTEGER));
  }
  return paid;
}

/** Of the reach, only links that are too long by themselves count. More would make the cheapest pair NP-hard to find. */
function leastForPair(routes: DemandRoutes, demand: Demand): number {
  const rules = routes.backupRules(demand);
  const closedLinks = new Set([...(rules.closedLinks ?? []), ...routes.impassableLinks(rules.transmissions)]);
  const [narrowest] = rules.transmissions;
  return narrowest.width * cheapestPair(routes.network, demand, { ...rules, closedLinks });
}

function routePrice(design: Design, prices: Prices, from: string, hops: readonly Hop[]): bigint {
  let at = from;
  let paid = 0n;
  for (const hop of hops) {
    const link = byId(design.links).get(hop.link)!;
    paid += BigInt(hop.width ?? 1) * BigInt(priceOf(design, prices, link, link.from !== at));
    at = link.from === at ? link.to : link.from;
  }
  return paid;
}
