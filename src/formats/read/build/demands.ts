import type { Demand, Traffic } from '../../../model/design.ts';
import { InputError } from '../../../model/input-error.ts';
import { LIMITS } from '../../../model/limits.ts';
import { formatNumber } from '../../../model/presentation/wording.ts';
import type { DemandRecord, Records } from '../records.ts';
import { SETTINGS, type Choice } from '../settings.ts';
import { GBPS_IN } from '../units.ts';
import { byPair, withoutLoops, type Pair } from './pairs.ts';

const DEFAULT_LINE_RATE = 100;
/** Volumes are decimals, so three times 33⅓ may come to a hair over one lightpath. */
const TOLERANCE = 1e-9;
/** With more than this between two nodes, the volumes are likelier to be in a smaller unit. */
const MOST_GBPS = 50_000;

/** Turns traffic records, whose ends are node ids, into one demand for each pair of nodes and kind of protection. */
export function buildDemands(records: Records, resolved: DemandRecord[], traffic: Traffic): Omit<Demand, 'id'>[] {
  const { part, separateRequests } = records;
  const requests = withoutLoops(part, resolved, 'demand');
  if (requests.length === 0) return [];
  const perUnit = lightpathsPerUnit(records, requests);
  const whole = (amount: number): number => Math.ceil(amount * perUnit * (1 - TOLERANCE));
  const lightpathsOf = (list: DemandRecord[]): number =>
    separateRequests
      ? list.reduce((sum, { amount }) => sum + Math.max(1, whole(amount)), 0)
      : whole(list.reduce((sum, { amount }) => sum + amount, 0));

  const wayBack = requests.filter(({ bothWays }) => bothWays).map((it) => ({ ...it, from: it.to, to: it.from }));
  const all = requests.concat(wayBack);
  const groups = byPairAndProtection(all);
  const isAsked = traffic === 'duplex' && wayBack.length === 0 && groups.some(({ backward }) => backward.length > 0);
  const addsUp = isAsked && part.choose('reverseTraffic', records.twoWayDemands ? 'sum' : 'larger') === 'sum';

  const demands: Omit<Demand, 'id'>[] = [];
  const add = ({ from, to, protection }: DemandRecord, count: number): void => {
    if (count > 0) demands.push(protection ? { from, to, count, protection } : { from, to, count });
  };
  for (const { forward, backward } of groups) {
    const [there, back] = [lightpathsOf(forward), lightpathsOf(backward)];
    if (traffic === 'duplex') add(forward[0], addsUp ? there + back : Math.max(there, back));
    else
      for (const [list, count] of [[forward, there] as const, [backward, back] as const])
        if (count) add(list[0], count);
  }
  const total = demands.reduce((sum, { count }) => sum + count, 0);
  if (total <= LIMITS.lightpaths) return demands;
  throw new InputError(
    `The traffic comes to ${formatNumber(total)} lightpaths; the limit is ${formatNumber(LIMITS.lightpaths)}. ` +
      'Check its unit, set a higher line rate, or list fewer demands.',
  );
}

/** In the order of the file. */
function byPairAndProtection(requests: DemandRecord[]): Pair<DemandRecord>[] {
  const kinds = new Set<DemandRecord['protection']>();
  for (const { protection } of requests) kinds.add(protection);
  if (kinds.size === 1) return byPair(requests);
  const positions = new Map(requests.map((request, index) => [request, index]));
  return [...kinds]
    .flatMap((kind) => byPair(requests.filter(({ protection }) => protection === kind)))
    .sort((left, right) => positions.get(left.forward[0])! - positions.get(right.forward[0])!);
}

function lightpathsPerUnit({ part, trafficUnit, typedEnds, format }: Records, requests: DemandRecord[]): number {
  const guess = trafficUnit ?? likeliestUnit(requests, Boolean(typedEnds));
  const doubt = trafficUnit
    ? undefined
    : `The traffic has no unit, and was taken as ${SETTINGS.trafficUnit.choices[guess]}.`;
  const unit = format === 'benchmark' ? 'lightpaths' : part.choose('trafficUnit', guess, doubt);
  if (unit === 'lightpaths') return 1;

  const chosen = part.setting('lineRate');
  const lineRate = chosen ?? DEFAULT_LINE_RATE;
  part.report({
    setting: 'lineRate',
    label: 'Line rate (Gb/s)',
    value: lineRate,
    doubt: chosen === undefined ? `A lightpath was taken to carry ${lineRate} Gb/s.` : undefined,
  });
  if (!(lineRate > 0 && Number.isFinite(lineRate)))
    throw new InputError('The line rate must be a number of Gb/s above 0.');
  return GBPS_IN[unit] / lineRate;
}

/** People count lightpaths in small whole numbers, and give rates in tens. */
function likeliestUnit(requests: DemandRecord[], isTyped: boolean): Choice<'trafficUnit'> {
  const largest = requests.reduce((most, { amount }) => Math.max(most, amount), 0);
  const areCounts =
    requests.every(({ amount }) => Number.isInteger(amount)) && requests.some(({ amount }) => amount % 10 !== 0);
  if (isTyped && areCounts && largest < DEFAULT_LINE_RATE) return 'lightpaths';
  return (['Gbps', 'Mbps', 'kbps'] as const).find((unit) => largest * GBPS_IN[unit] <= MOST_GBPS) ?? 'bps';
}
