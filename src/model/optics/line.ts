import type { Design, LineSettings, Link } from '../design.ts';
import { SPEED_OF_LIGHT } from './grid.ts';

// The line system that GNPy 2.12.1 designs by default, from ROADM to ROADM. docs/signal.md gives the steps in words.
// Each noise is a linear noise-to-signal ratio in 0.1 nm, so the noises of a segment's links add up as their km do.

export const LINE_DEFAULTS: LineSettings = {
  lossDbPerKm: 0.2,
  dispersionPsPerNmKm: 16.7,
  gammaPerWKm: 1.27,
  marginDb: 2,
  raman: true,
};

/** The signal whose noise is wanted. The band is taken to be full of its like. */
export interface Carrier {
  gbaud: number;
  spacingGHz: number;
}

export const DEFAULT_CARRIER: Carrier = { gbaud: 32, spacingGHz: 50 };

/** By link index; 0 for a link with no length. */
export interface LinkNoise {
  /** The amplifiers' spontaneous emission. */
  ase: Float64Array;
  /** That and the fibre's nonlinear interference. */
  total: Float64Array;
}

const PLANCK = 6.626_070_15e-34;
const CENTRE_HZ = 193.75e12;
/** 0.1 nm. */
const REFERENCE_HZ = 12.5e9;
const BAND_GHZ = 4750;
const DISPERSION_WAVELENGTH_M = 1550e-9;
const SPAN = { longestKm: 150, targetKm: 90, leastLossDb: 10 };
const ROADM_OUTPUT_DBM = -20;
/** The closed form of the nonlinear noise fails as the loss nears zero, and no fibre loses less than this. */
const LEAST_DB_PER_KM = 0.1;

export function fromDecibels(decibels: number): number {
  return 10 ** (decibels / 10);
}

export function lineOf(design: Pick<Design, 'line'>): LineSettings {
  return { ...LINE_DEFAULTS, ...design.line };
}

/** How many equal spans a link is cut into. */
export function spanCount(lengthKm: number): number {
  if (lengthKm < SPAN.longestKm) return 1;
  const fewer = Math.floor(lengthKm / SPAN.targetKm);
  return lengthKm / fewer + lengthKm / (fewer + 1) <= 2 * SPAN.targetKm ? fewer : fewer + 1;
}

/** Along one direction of one fibre: a booster, and an amplifier after each span. Undefined without a length. */
export function amplifierCount({ lengthKm }: Pick<Link, 'lengthKm'>): number | undefined {
  return lengthKm === undefined ? undefined : spanCount(lengthKm) + 1;
}

const noises = new WeakMap<readonly Link[], Map<string, LinkNoise>>();

/** The noise that each link adds to a carrier. It is worked out once for each list of links. */
export function linkNoiseOf(design: Pick<Design, 'links' | 'line'>, carrier: Carrier): LinkNoise {
  const { links } = design;
  const line = lineOf(design);
  const key = [
    carrier.gbaud,
    carrier.spacingGHz,
    line.lossDbPerKm,
    line.dispersionPsPerNmKm,
    line.gammaPerWKm,
    line.raman,
  ].join();
  const known = noises.get(links) ?? new Map<string, LinkNoise>();
  noises.set(links, known);
  if (!known.has(key)) {
    const spans = links.map((link) => spansOf(link, line));
    const ase = Float64Array.from(spans, (span) => (span ? amplifierNoise(span, line) : 0));
    const total = Float64Array.from(spans, (span, link) =>
      span ? ase[link] + nonlinearNoise(span, line, carrier) : 0,
    );
    known.set(key, { ase, total });
  }
  return known.get(key)!;
}

/** The equal spans of one link. */
interface Spans {
  count: number;
  km: number;
  fibreLossDb: number;
  /** With the attenuator that pads a short span. */
  lossDb: number;
  /** Per channel, before the attenuator. */
  launchDbm: number;
}

function spansOf({ lengthKm, lossDb: measuredDb }: Link, line: LineSettings): Spans | undefined {
  if (lengthKm === undefined) return undefined;
  const count = spanCount(lengthKm);
  const fibreLossDb = (measuredDb ?? lengthKm * line.lossDbPerKm) / count;
  const lossDb = Math.max(SPAN.leastLossDb, fibreLossDb);
  // 0.3 dB more power for each dB of loss over 20, in steps of half a dB.
  const launchDbm = Math.min(3, Math.max(-2, roundHalfToEven(0.6 * (lossDb - 20)) / 2));
  return { count, km: lengthKm / count, fibreLossDb, lossDb, launchDbm };
}

function roundHalfToEven(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

function watts(dbm: number): number {
  return fromDecibels(dbm) / 1000;
}

function amplifierNoise({ count, km, fibreLossDb, lossDb, launchDbm }: Spans, line: LineSettings): number {
  const raman = line.raman && fibreLossDb < RAMAN.belowDbPerKm * km - 1e-9;
  const noiseOf = (inputDbm: number, outputDbm: number): number =>
    (noiseFactor(outputDbm - inputDbm, raman) * PLANCK * CENTRE_HZ * REFERENCE_HZ) / watts(inputDbm);
  const arrivingDbm = launchDbm - lossDb;
  const inLine = count > 1 ? (count - 1) * noiseOf(arrivingDbm, launchDbm) : 0;
  return noiseOf(ROADM_OUTPUT_DBM, launchDbm) + inLine + noiseOf(arrivingDbm, 0);
}

/** The noise factors of an amplifier's two stages, and the gain below which it attenuates between them. */
const LOW_GAIN = { firstStage: 4.258, secondStage: 8.332, flatGainDb: 16 };
const MEDIUM_GAIN = { firstStage: 3.943, secondStage: 15.21, flatGainDb: 26 };
/** Raman pumps are used only on fibre of low loss. */
const RAMAN = { gainDb: 12, noiseFigureDb: -1, belowDbPerKm: 0.25 };

function noiseFactor(gainDb: number, raman: boolean): number {
  if (gainDb < 18.5) return twoStageFactor(gainDb, LOW_GAIN);
  if (gainDb <= 25 || !raman) return twoStageFactor(gainDb, MEDIUM_GAIN);
  return (
    fromDecibels(RAMAN.noiseFigureDb) + twoStageFactor(gainDb - RAMAN.gainDb, LOW_GAIN) / fromDecibels(RAMAN.gainDb)
  );
}

function twoStageFactor(gainDb: number, { firstStage, secondStage, flatGainDb }: typeof LOW_GAIN): number {
  const attenuationDb = Math.max(0, flatGainDb - gainDb);
  return firstStage + secondStage / fromDecibels(gainDb - attenuationDb);
}

/** The closed form of Poggiolini's Gaussian-noise model, for the middle channel of a full band. */
function nonlinearNoise(spans: Spans, line: LineSettings, { gbaud, spacingGHz }: Carrier): number {
  if (spans.km === 0) return 0;
  const attenuationPerKm = (Math.max(LEAST_DB_PER_KM, spans.fibreLossDb / spans.km) * Math.LN10) / 10;
  const effectiveKm = (1 - Math.exp(-attenuationPerKm * spans.km)) / attenuationPerKm;
  // 1 ps/nm is 1e-3 s/m, so this is in s² per km.
  const beta2 = (line.dispersionPsPerNmKm * 1e-3 * DISPERSION_WAVELENGTH_M ** 2) / (2 * Math.PI * SPEED_OF_LIGHT);
  const spread = beta2 / attenuationPerKm;
  const baud = gbaud * 1e9;
  const channels = Math.max(1, Math.floor(BAND_GHZ / spacingGHz));
  const paddingDb = spans.lossDb - spans.fibreLossDb;
  const phase = line.gammaPerWKm * effectiveKm * watts(spans.launchDbm - paddingDb);
  const bandFactor = Math.asinh((Math.PI ** 2 / 2) * spread * baud ** 2 * channels ** ((2 * gbaud) / spacingGHz));
  return (spans.count * (8 / 27) * phase ** 2 * bandFactor * REFERENCE_HZ) / (Math.PI * spread * baud ** 3);
}
