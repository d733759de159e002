import { InputError } from '../../model/input-error.ts';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import type { Parameters } from '../parameters.ts';

/** What the requests are like, and which routes they may try. */
export interface TrafficOptions {
  /** Candidate routes for each demand. */
  routes?: number;
  /** Each request has a whole rate from the first to the second, all equally likely. */
  gbps?: readonly [low: number, high: number];
  /** Each request takes one of these numbers of slots, guard included, in proportion to its weight. */
  widths?: readonly { slots: number; weight: number }[];
  /** Draws again any holding time of twice the mean or more. */
  truncate?: boolean;
}

/** How much is simulated for each figure. */
export interface Sample {
  /** Counted requests a run. */
  requests?: number;
  /** Uncounted requests before them. */
  warmup?: number;
  runs?: number;
  seed?: number;
}

/** One policy at one load. */
export interface Point {
  /** In Erlangs, over the whole network. */
  load: number;
  policy: string;
  parameters?: Parameters;
}

export const SIMULATION_DEFAULTS = { policy: 'price', routes: 5, requests: 100_000, runs: 10, seed: 1 } as const;

/** The lowest and highest whole number that each option takes. */
export const SIMULATION_RANGES = {
  routes: [1, 1000],
  requests: [1, 1e12],
  warmup: [0, 1e12],
  runs: [1, 100_000],
} as const;

export const MOST_LOAD = 1e7;
const MOST_RATES = 10_000;

/** One holding time brings `load` requests. After ten, the network has forgotten that it was empty. */
export function defaultWarmup(load: number): number {
  return Math.max(3000, Math.ceil(10 * load));
}

export function checkLoad(load: number): void {
  if (typeof load === 'number' && load > 0 && load <= MOST_LOAD) return;
  throw new InputError(
    `The load must be above 0 and at most ${formatNumber(MOST_LOAD)} Erlangs, not ${load}. ` +
      'It is the mean number of lightpaths that would be in service if none were blocked.',
  );
}

export function checkSimulationOptions(options: TrafficOptions & Sample): void {
  for (const [name, [min, max]] of Object.entries(SIMULATION_RANGES)) {
    const value = options[name as keyof typeof SIMULATION_RANGES];
    if (value === undefined || isWhole(value, min, max)) continue;
    throw new InputError(`${name} must be a whole number from ${min} to ${formatNumber(max)}, not ${value}.`);
  }
  const { gbps, widths } = options;
  if (gbps && widths) throw new InputError('Give the requests either rates (gbps) or widths, not both.');
  if (gbps && !(isWhole(gbps[0], 1, 1e9) && isWhole(gbps[1], gbps[0], gbps[0] + MOST_RATES))) {
    throw new InputError(
      `gbps must be two whole rates above 0, the lower first and at most ${formatNumber(MOST_RATES)} apart, as in 25-100.`,
    );
  }
  const isUsable = ({ slots, weight }: { slots: number; weight: number }): boolean =>
    isWhole(slots, 1, LIMITS.wavelength) && weight > 0 && weight < Infinity;
  if (widths && !(widths.length > 0 && widths.every(isUsable))) {
    throw new InputError('widths must be whole numbers of slots, each with a weight above 0, as in 1:70,2:30.');
  }
}

/** Reads "25-100", or "100" for one rate. */
export function parseRates(text: string): [number, number] {
  const [, low, high = low] = /^\s*(\d+)\s*(?:[-–]\s*(\d+)\s*)?$/.exec(text) ?? [];
  const gbps: [number, number] = [Number(low), Number(high)];
  checkSimulationOptions({ gbps });
  return gbps;
}

/** Reads "1:70,2:30". A width without a weight has a weight of 1. */
export function parseWidths(text: string): { slots: number; weight: number }[] {
  const widths = text.split(',').map((item) => {
    const [slots, weight = 1, ...rest] = item.split(':').map(Number);
    return { slots, weight: rest.length > 0 ? NaN : weight };
  });
  checkSimulationOptions({ widths });
  return widths;
}

function isWhole(value: number, min: number, max: number): boolean {
  return Number.isInteger(value) && value >= min && value <= max;
}
