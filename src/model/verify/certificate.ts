import { byId, type Demand, type Design, type Hop, type Link, type Plan, type Prices } from '../design.ts';
import { highestWavelength, routesOf } from '../plan/plan.ts';
import { PricedNetwork } from './cheapest.ts';

export function priceOf(design: Design, prices: Prices, link: Link, backward: boolean): number {
  const entry = Object.hasOwn(prices, link.id) ? prices[link.id] : 0;
  if (design.traffic === 'duplex') return typeof entry === 'number' ? entry : NaN;
  return typeof entry === 'number' ? (entry === 0 ? 0 : NaN) : entry[backward ? 1 : 0];
}

/**
 * The number of wavelengths that `prices` prove for the lightpaths a valid plan carries. Each must pay at least for
 * its cheapest route, and each wavelength offers every link's price once per fibre.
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
  const freeBySource = new Map<string, Map<Demand, number>>();
  let paid = 0n;
  for (const lightpath of plan.lightpaths) {
    const demand = byId(design.demands).get(lightpath.demand)!;
    if (lightpath.locked) {
      for (const hops of routesOf(lightpath)) paid += routePrice(design, prices, demand.from, hops);
      continue;
    }
    const free = freeBySource.get(demand.from) ?? new Map<Demand, number>();
    freeBySource.set(demand.from, free.set(demand, (free.get(demand) ?? 0) + 1));
  }
  for (const [source, free] of freeBySource) {
    const cheapest = network.cheapestFrom(source, design.routing);
    for (const [{ to, protection }, count] of free) {
      paid += BigInt(count) * BigInt(protection ? network.cheapestPair(source, to) : cheapest[network.indexOf(to)]);
    }
  }
  return paid;
}

function routePrice(design: Design, prices: Prices, from: string, hops: readonly Hop[]): bigint {
  let at = from;
  let paid = 0n;
  for (const hop of hops) {
    const link = byId(design.links).get(hop.link)!;
    paid += BigInt(priceOf(design, prices, link, link.from !== at));
    at = link.from === at ? link.to : link.from;
  }
  return paid;
}
