import type { Design, Lightpath } from '../model/design.ts';
import { withOnlyLocks } from '../model/edits/apply.ts';
import { lastLightpaths } from '../model/plan/plan.ts';

/** About 150 MB: all 200 steps of a design like Finland, but two plans of 100,000 lightpaths. */
const MOST_HOPS = 3_000_000;

const hopCounts = new WeakMap<Lightpath[], number>();

/**
 * Undo steps, the nearest last, of which those too far off to fit in memory have given up their plans. They keep what
 * the user made, locked lightpaths included, and the solver can make the rest again.
 */
export function lightenHistory<Step extends { design?: Design }>(steps: Step[], mostHops = MOST_HOPS): Step[] {
  const kept = new Set<Lightpath[]>();
  let hops = 0;
  function lighten(step: Step): Step {
    const lightpaths = lastLightpaths(step.design!);
    if (kept.has(lightpaths)) return step;
    hops += countHops(lightpaths);
    if (hops > mostHops && kept.size > 0) return { ...step, design: withOnlyLocks(step.design!) };
    kept.add(lightpaths);
    return step;
  }
  return steps.toReversed().map(lighten).reverse();
}

function countHops(lightpaths: Lightpath[]): number {
  if (!hopCounts.has(lightpaths)) {
    const count = lightpaths.reduce((sum, { hops, backup }) => sum + hops.length + (backup?.length ?? 0), 0);
    hopCounts.set(lightpaths, count);
  }
  return hopCounts.get(lightpaths)!;
}
