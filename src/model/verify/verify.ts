import { byId, type Design, type Plan } from '../design.ts';
import { highestWavelength } from '../plan/plan.ts';
import { demandName, linkName } from '../presentation/wording.ts';
import { blockedFaults } from './blocked.ts';
import { priceOf, provenByPrices } from './certificate.ts';
import { fingerprintOf } from './fingerprint.ts';
import { LightpathChecker } from './lightpaths.ts';

/** Prices this small add up exactly along any route. */
const HIGHEST_PRICE = 2 ** 39;

/** Every fault of a plan for this design, one sentence each. A valid plan has none. */
export function verifyPlan(design: Design, plan: Plan): string[] {
  const checker = new LightpathChecker(design);
  const faults = plan.lightpaths.flatMap((lightpath) => checker.admit(lightpath) ?? []);
  const highest = highestWavelength(plan.lightpaths);
  if (plan.wavelengths !== highest) {
    faults.push(`The plan claims ${plan.wavelengths} wavelengths, but the highest it uses is ${highest}.`);
  }
  const allFaults = faults.concat(accountingFaults(design, plan));
  return allFaults.length > 0 ? allFaults : blockedFaults(design, plan).concat(boundFaults(design, plan));
}

function accountingFaults(design: Design, plan: Plan): string[] {
  const faults: string[] = [];
  const served = new Map<string, number>();
  for (const { demand } of plan.lightpaths) served.set(demand, (served.get(demand) ?? 0) + 1);
  for (const { demand, count, reason } of plan.blocked) {
    if (!byId(design.demands).has(demand)) faults.push(`Blocked demand "${demand}" is not in the design.`);
    if (!reason) faults.push(`Demand "${demand}" is blocked with no reason.`);
    served.set(demand, (served.get(demand) ?? 0) + count);
  }
  for (const demand of design.demands) {
    const count = served.get(demand.id) ?? 0;
    if (count === demand.count) continue;
    faults.push(`Demand ${demandName(design, demand)} asks for ${demand.count}, but ${count} are carried or blocked.`);
  }
  return faults;
}

function boundFaults(design: Design, plan: Plan): string[] {
  if (!plan.bound) return [];
  const { value, kind, prices = {}, fingerprint } = plan.bound;
  if (value > plan.wavelengths)
    return [`The bound of ${value} is above the plan's own ${plan.wavelengths} wavelengths.`];
  const isPrice = (price: number): boolean => Number.isInteger(price) && price >= 0 && price <= HIGHEST_PRICE;
  const mispriced = design.links.find(
    (link) => ![false, true].every((way) => isPrice(priceOf(design, prices, link, way))),
  );
  if (mispriced) {
    const form = design.traffic === 'simplex' ? 'a pair of whole numbers' : 'a whole number';
    return [`The price of link ${linkName(design, mispriced)} must be ${form} from 0 to 2^39.`];
  }
  // A finished exact search leaves no certificate to check.
  if (kind === 'exact') {
    const changed = fingerprint !== undefined && fingerprint !== fingerprintOf(design);
    return changed ? [`The design has changed since an exact search proved its bound of ${value}.`] : [];
  }
  const proven = provenByPrices(design, plan, prices);
  return proven < value ? [`The bound's prices prove ${proven} wavelengths, not ${value}.`] : [];
}
