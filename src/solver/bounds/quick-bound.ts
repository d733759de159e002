import type { Context } from '../method.ts';
import type { Search } from '../pace.ts';
import { Pricing } from './pricing.ts';

/** Refining stops after about this many visits to a request, so that a quick method is not kept waiting. */
const EFFORT = 20_000;

/** A price certificate for a method that finds none itself. It is cut short once `hurry` says so. */
export function* quickBound({ problem, best }: Pick<Context, 'problem' | 'best'>, hurry: () => boolean): Search {
  if (problem.requests.length === 0) return;
  const pricing = new Pricing(problem, best);
  function* steps(): Search {
    yield* pricing.proveMeanLoad();
    yield* pricing.start();
    yield* pricing.guide();
    yield* pricing.guideByJunctions();
    for (
      let effort = problem.requests.length;
      effort < EFFORT && pricing.promising;
      effort += problem.requests.length
    ) {
      yield* pricing.refine();
    }
  }
  for (const step of steps()) {
    if (hurry()) return;
    yield step;
  }
}
