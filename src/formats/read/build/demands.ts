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
  const requests = withoutLoops(records.part, resolved, 'demand');
  if (requests.length === 0) return [];
  const isDuplex = traffic === 'duplex';
  const waysBack = isDuplex ? [] : requests.filter(({ bothWays }) => bothWays).map(reversed);
  const groups = byPairAndProtection(requests.concat(waysBack));
  const lightpathsOf = lightpathCounter(records, requests, groups);
  const addsUp = isDuplex && directionsAddUp(records, groups);

  const demands: Omit<Demand, 'id'>[] = [];
  const add = ([first]: DemandRecord[], count: number): void => {
    if (count === 0) return;
    const { from, to, protection } = first;
    demands.push(protection ? { from, to, count, protection } : { from, to, count });
  };
  for (const { forward, backward } of groups) {
    if (!isDuplex) for (const way of [forward, backward]) add(way, lightpathsOf(way));
    else if (addsUp) add(forward, sum(distinctCircuits(forward, backward).map(lightpathsOf)));
    else add(forward, Math.max(lightpathsOf(forward), lightpathsOf(backward)));
  }
  const total = sum(demands.map(({ count }) => count));
  if (total <= LIMITS.lightpaths) return demands;
  throw new InputError(
    `The traffic comes to ${formatNumber(total)} lightpaths; the limit is ${formatNumber(LIMITS.lightpaths)}. ` +
      'Check its unit, set a higher line rate, or list fewer demands.',
  );
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function volumeOf({ amount, quantity = 1 }: DemandRecord): number {
  return amount * quantity;
}

function reversed(request: DemandRecord): DemandRecord {
  return { ...request, from: request.to, to: request.from };
}

/** Makes a function that gives the lightpaths which some requests between two nodes need. */
function lightpathCounter(
  records: Records,
  requests: DemandRecord[],
  groups: Pair<DemandRecord>[],
): (list: DemandRecord[]) => number {
  const perUnit = lightpathsPerUnit(records, requests);
  const whole = (amount: number): number => Math.ceil(amount * perUnit * (1 - TOLERANCE));
  const shared = (list: DemandRecord[]): number => whole(sum(list.map(volumeOf)));
  // In a table 0 means none, but a program's request without a rate still takes a channel.
  const fewest = records.typedEnds ? 0 : 1;
  const separate = (list: DemandRecord[]): number =>
    sum(list.map(({ amount, quantity = 1 }) => Math.ceil(quantity * Math.max(fewest, whole(amount)))));

  const isLone = (list: DemandRecord[]): boolean =>
    list.length < 2 && list.every(({ amount, quantity }) => amount > 0 && quantity === undefined);
  const differs = (list: DemandRecord[]): boolean => !isLone(list) && separate(list) !== shared(list);
  const usual = records.separateRequests ? 'separate' : 'shared';
  const matters = groups.some(({ forward, backward }) => differs(forward) || differs(backward));
  if (!matters) return shared;
  const doubt =
    usual === 'separate'
      ? 'Each circuit was given lightpaths of its own, though some could share one.'
      : 'Rows between the same two nodes were added up, and share lightpaths.';
  return records.part.choose('circuits', usual, records.typedEnds ? doubt : undefined) === 'separate'
    ? separate
    : shared;
}

/** Whether duplex traffic from B to A comes on top of that from A to B, and is not its way back. */
function directionsAddUp({ part, twoWayDemands, typedEnds, nodes }: Records, groups: Pair<DemandRecord>[]): boolean {
  const mirrored = groups.filter(({ backward }) => backward.length > 0).length;
  if (mirrored === 0) return false;
  const isListedEachWay = mirrored === groups.length && mirrored > 2;
  const isList = typedEnds && nodes.length === 0;
  let doubt: string | undefined;
  if (isList && twoWayDemands && isListedEachWay) doubt = 'Every pair is listed both ways, and the two were added up.';
  if (isList && !twoWayDemands && !isListedEachWay)
    doubt = 'Rows from A to B and from B to A were taken as the two ways of the same traffic.';
  return part.choose('reverseTraffic', twoWayDemands ? 'sum' : 'larger', doubt) === 'sum';
}

/** A circuit that is listed once each way under one name is one circuit, as large as its larger way. */
function distinctCircuits(forward: DemandRecord[], backward: DemandRecord[]): DemandRecord[][] {
  const circuits = [...forward];
  const others: DemandRecord[] = [];
  const unpaired = new Map(forward.flatMap(({ name }, index) => (name ? [[name, index]] : [])));
  for (const request of backward) {
    const index = unpaired.get(request.name ?? '');
    unpaired.delete(request.name ?? '');
    if (index === undefined) others.push(request);
    else if (volumeOf(request) > volumeOf(circuits[index])) circuits[index] = request;
  }
  return [circuits, others];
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

function lightpathsPerUnit(
  { part, trafficUnit, typedEnds, areRates, format }: Records,
  requests: DemandRecord[],
): number {
  const guess = trafficUnit ?? likeliestUnit(requests, Boolean(typedEnds) && !areRates);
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
function likeliestUnit(requests: DemandRecord[], mayBeCounts: boolean): Choice<'trafficUnit'> {
  const largest = requests.reduce((most, { amount }) => Math.max(most, amount), 0);
  const areCounts =
    requests.every(({ amount }) => Number.isInteger(amount)) && requests.some(({ amount }) => amount % 10 !== 0);
  if (mayBeCounts && areCounts && largest < DEFAULT_LINE_RATE) return 'lightpaths';
  return (['Gbps', 'Mbps', 'kbps'] as const).find((unit) => largest * GBPS_IN[unit] <= MOST_GBPS) ?? 'bps';
}
