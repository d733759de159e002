import { columnCalled } from '../headings.ts';
import { rateNamedIn, trafficUnitIn } from '../units.ts';
import type { Positions } from './columns.ts';

// A table of traffic may have several columns that say how much: a rate, a quantity, a total.

const OF_LIGHTPATHS = /lightpath|wave|lambda|channel/i;
const OF_TOTALS = /total|sum|aggregate|traffic|volume|demand|verkehr|liikenne|trafico|trafego/i;

/** Of the columns that might be the amount, the one that is, and the quantity that multiplies it. */
export function amountColumns(headings: string[], candidates: number[]): Positions {
  const counts = candidates.filter((at) => trafficUnitIn(headings[at]) === 'lightpaths');
  const volumes = candidates.filter((at) => !counts.includes(at));
  const lightpaths = counts.find((at) => OF_LIGHTPATHS.test(headings[at]));
  const rate = volumes.find((at) => !OF_TOTALS.test(headings[at]));
  if (lightpaths !== undefined) return { amount: lightpaths };
  if (counts.length > 0 && rate !== undefined) return { amount: rate, quantity: counts[0] };
  return candidates.length > 0 ? { amount: volumes[0] ?? counts[0] } : {};
}

/** A column that counts the circuits of one rate. */
export interface Tally {
  position: number;
  gbps: number;
}

/** Columns such as "10G" and "100G". A lone "Lightpaths (400G)" is a plain count. */
export function tallyColumns(headings: string[], numeric: number[]): Tally[] {
  const tallies = numeric.flatMap((position) => {
    const gbps = rateNamedIn(headings[position]);
    const isOfTraffic = ['amount', undefined].includes(columnCalled(headings[position]));
    return gbps && isOfTraffic && !/cost|price|reach|port/i.test(headings[position]) ? { position, gbps } : [];
  });
  const isPlainCount = tallies.length === 1 && trafficUnitIn(headings[tallies[0].position]) === 'lightpaths';
  return isPlainCount ? [] : tallies;
}
