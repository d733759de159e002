import type { Demand, Design } from '../../../model/design.ts';
import { lockedLightpaths } from '../../../model/plan/plan.ts';

/** Gives a draft these demands. The locks of those that go must go too, or nothing could be solved. */
export function replaceDemands(draft: Design, demands: Demand[]): void {
  const ids = new Set(demands.map(({ id }) => id));
  const locked = lockedLightpaths(draft);
  const kept = locked.filter(({ demand }) => ids.has(demand));
  delete draft.fullMesh;
  draft.demands = demands;
  if (kept.length === locked.length) return;
  delete draft.plan;
  if (kept.length > 0) draft.outdated = { lightpaths: kept };
  else delete draft.outdated;
}
