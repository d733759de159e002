import type { Batch } from './tally.ts';

/** A blocking probability as measured. */
export interface Estimate {
  requests: number;
  blocked: number;
  /** The share of the requests that was blocked; but see `upperLimit`. */
  blocking: number;
  /** The half-width of its 95% confidence interval. */
  interval: number;
  /** No request was blocked. `blocking` is then a 95% upper limit, and `interval` reaches from there down to 0. */
  upperLimit?: true;
}

const NORMAL_QUANTILE = 1.959964;
/** Student's t at 97.5%, for 1 to 4 degrees of freedom. */
const SMALL_T_QUANTILES = [12.706, 4.303, 3.182, 2.776];

/** From independent runs, or from batches of a run that are long enough to be nearly independent. */
export function estimateFrom(batches: readonly Batch[]): Estimate {
  const requests = batches.reduce((sum, batch) => sum + batch.requests, 0);
  const blocked = batches.reduce((sum, batch) => sum + batch.blocked, 0);
  if (blocked === 0) {
    // The blocking at which so many requests would all get through one time in twenty: about 3 ÷ requests.
    const limit = -Math.expm1(Math.log(0.05) / requests);
    return { requests, blocked, blocking: limit, interval: limit, upperLimit: true };
  }
  const blocking = blocked / requests;
  const count = batches.length;
  const squares = batches.reduce((sum, batch) => sum + (batch.blocked - blocking * batch.requests) ** 2, 0);
  const fromSpread = count > 1 ? (tQuantile(count - 1) * Math.sqrt((squares * count) / (count - 1))) / requests : 0;
  // A few batches can agree by chance, yet losses are never more regular than independent ones.
  const ifIndependent = NORMAL_QUANTILE * Math.sqrt((blocking * (1 - blocking)) / requests);
  return { requests, blocked, blocking, interval: Math.max(fromSpread, ifIndependent) };
}

/** Past the table, the Cornish–Fisher expansion is good to three digits. */
function tQuantile(degrees: number): number {
  const z = NORMAL_QUANTILE;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return SMALL_T_QUANTILES[degrees - 1] ?? terms.reduce((sum, term, at) => sum + term / degrees ** (at + 1), z);
}

/** "0.412%": three significant digits, however small. */
export function formatShare(share: number, digits = 3): string {
  return `${(100 * share).toLocaleString('en-GB', { maximumSignificantDigits: digits })}%`;
}

/** "0.412% ± 0.021%", or "under 0.0003%". */
export function formatEstimate({ blocking, interval, upperLimit }: Estimate): string {
  return upperLimit ? `under ${formatShare(blocking, 2)}` : `${formatShare(blocking)} ± ${formatShare(interval, 2)}`;
}
