import { unpackAssignment } from '../model/plan/assignment.ts';
import type { Bound, Plan, Prices, Provenance } from '../model/design.ts';
import { highestWavelength, lockedLightpaths } from '../model/plan/plan.ts';
import { fingerprintOf, lockChecksums } from '../model/verify/fingerprint.ts';
import { verifyPlan } from '../model/verify/verify.ts';
import { cheapestPrices, provenWavelengths } from './bounds/certificate.ts';
import type { Incumbent, Proof } from './incumbent.ts';
import { finish } from './pace.ts';
import { explainBlocked } from './packing/blocked.ts';
import { Packing } from './packing/packing.ts';
import type { Problem } from './problem.ts';

/** No route of lit links costs this much at the prices that we save. */
const DUCT_PRICE = 2 ** 39;

/** Turns the best assignment and proof into a plan. Nothing leaves the solver that the verifier has not passed. */
export function buildPlan(problem: Problem, best: Incumbent, madeBy: Provenance): Plan {
  const lightpaths = unpackAssignment(problem.design, best.assignment!);
  const shortfall = best.blocked > 0 ? new Packing(problem, best.assignment) : undefined;
  const plan: Plan = {
    wavelengths: highestWavelength(lightpaths),
    lightpaths,
    blocked: shortfall ? [...problem.unroutable, ...explainBlocked(problem, shortfall)] : problem.unroutable,
    bound: boundOf(problem, shortfall ? proofForCarried(problem, best.proof, shortfall) : best.proof),
    madeBy,
  };
  const [fault] = verifyPlan(problem.design, plan);
  if (fault) throw new Error(`The verifier refused the plan of method ${madeBy.method}, so it was discarded. ${fault}`);
  return plan;
}

/** A plan's bound speaks of the lightpaths that it carries. */
function proofForCarried(problem: Problem, { prices }: Proof, { carried }: Packing): Proof {
  if (!prices) return { value: problem.lockedWavelengths, kind: 'prices' };
  const counts = Int32Array.from(carried, (lightpaths) => lightpaths.length);
  return {
    value: provenWavelengths(problem, prices, finish(cheapestPrices(problem, prices)), counts),
    kind: 'prices',
    prices,
  };
}

function boundOf({ design }: Problem, { value, kind, prices: byLane = new Float64Array() }: Proof): Bound {
  // A checker may price a given route without asking whether its links are lit. A duct offers nothing at any price.
  const onGivenRoutes = new Set(design.demands.flatMap(({ routes = [] }) => routes.flat()));
  const entries = design.links.flatMap(({ id, fibres }, link): [string, Prices[string]][] => {
    if (fibres === 0 && onGivenRoutes.has(id)) {
      return [[id, design.traffic === 'duplex' ? DUCT_PRICE : [DUCT_PRICE, DUCT_PRICE]]];
    }
    if (design.traffic === 'duplex') return byLane[link] > 0 ? [[id, byLane[link]]] : [];
    return byLane[2 * link] + byLane[2 * link + 1] > 0 ? [[id, [byLane[2 * link], byLane[2 * link + 1]]]] : [];
  });
  return {
    value,
    kind,
    prices: Object.fromEntries(entries),
    ...(kind === 'exact' && { fingerprint: fingerprintOf(design), locks: lockChecksums(lockedLightpaths(design)) }),
  };
}
