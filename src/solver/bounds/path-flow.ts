/** Part of a request's lightpaths on one route. A protected request's is a pair, the backup after the working. */
export interface PathFlow {
  /** Its arcs, then a step for each priced junction that it passes. A step's resource is `step >> laneShift`. */
  steps: number[];
  hops: number;
  workingHops: number;
  /** Per step, on a flexible grid. */
  widths: number[] | undefined;
  amount: number;
}

export function paidOn({ steps, hops, widths }: PathFlow, arcCost: Float64Array): number {
  let paid = 0;
  for (let hop = 0; hop < hops; hop++) paid += (widths ? widths[hop] : 1) * arcCost[steps[hop]];
  return paid;
}

export function isBlocked(path: PathFlow): boolean {
  return path.hops === 0;
}

/** The path's route, or its working route and backup. */
export function routesOfPath({ steps, hops, workingHops }: PathFlow): number[][] {
  if (workingHops === steps.length) return [steps];
  const working = steps.slice(0, workingHops);
  return workingHops === hops ? [working] : [working, steps.slice(workingHops, hops)];
}
