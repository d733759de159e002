import type { Design, Lightpath } from '../design.ts';
import { lockedLightpaths } from '../plan/plan.ts';
import { LightpathChecker } from '../verify/lightpaths.ts';

export interface BrokenLock {
  lightpath: Lightpath;
  fault: string;
}

/** Locked lightpaths that the design no longer allows. No solve runs until the user has dealt with them. */
export function findBrokenLocks(design: Design): BrokenLock[] {
  const locked = lockedLightpaths(design);
  if (locked.length === 0) return [];
  const checker = new LightpathChecker(design);
  return locked.flatMap((lightpath) => {
    const fault = checker.admit(lightpath);
    return fault ? [{ lightpath, fault }] : [];
  });
}
