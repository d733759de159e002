import { arcReader, packAssignment, type Assignment } from '../../model/plan/assignment.ts';
import type { Design } from '../../model/design.ts';
import { lastLightpaths, lockedLightpaths, routesOf } from '../../model/plan/plan.ts';
import { LightpathChecker } from '../../model/verify/lightpaths.ts';

/** The unlocked lightpaths of the design's last plan that are still valid. */
export function survivingAssignment(design: Design): Assignment {
  const checker = new LightpathChecker(design);
  for (const lightpath of lockedLightpaths(design)) checker.admit(lightpath);
  const indexOfDemand = new Map(design.demands.map(({ id }, index) => [id, index]));
  const arcsOf = arcReader(design);
  const survivors = lastLightpaths(design).filter((lightpath) => !lightpath.locked && !checker.admit(lightpath));
  return packAssignment(
    survivors.flatMap((lightpath) => {
      const demand = indexOfDemand.get(lightpath.demand)!;
      return routesOf(lightpath).map((hops) => ({
        demand,
        arcs: arcsOf(design.demands[demand].from, hops),
        wavelength: hops.map((hop) => hop.wavelength - 1),
      }));
    }),
  );
}
