/**
 * Why a request was lost. `no-room`: each of its routes has a link without room for it. `no-common-wavelength`: one
 * has room on every link, but not at the same wavelength. `no-route`: it has no allowed route at all.
 */
export type BlockingCause = 'no-room' | 'no-common-wavelength' | 'no-route';

/** What became of the requests that were counted. */
export interface Tally {
  requests: number;
  blocked: number;
  byCause: Record<BlockingCause, number>;
  /** Per demand. */
  offeredByDemand: Float64Array;
  blockedByDemand: Float64Array;
  /** Per link, the lost requests that are put down to it. A request that met several full links is shared among them. */
  blockedByLink: Float64Array;
  /** Consecutive stretches of the run, from whose spread an interval can be estimated. */
  batches: Batch[];
}

export interface Batch {
  requests: number;
  blocked: number;
}

export function emptyTally(demands: number, links: number): Tally {
  return {
    requests: 0,
    blocked: 0,
    byCause: { 'no-room': 0, 'no-common-wavelength': 0, 'no-route': 0 },
    offeredByDemand: new Float64Array(demands),
    blockedByDemand: new Float64Array(demands),
    blockedByLink: new Float64Array(links),
    batches: [],
  };
}

/** Adds a run's counts to the total, but for its batches. */
export function addTally(total: Tally, run: Tally): void {
  total.requests += run.requests;
  total.blocked += run.blocked;
  for (const cause of Object.keys(run.byCause) as BlockingCause[]) total.byCause[cause] += run.byCause[cause];
  for (const list of ['offeredByDemand', 'blockedByDemand', 'blockedByLink'] as const) {
    run[list].forEach((count, at) => (total[list][at] += count));
  }
}
