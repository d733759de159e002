import { indexesById, type Design, type Hop, type Mode } from '../design.ts';
import { gridOf, SLOT_MHZ, SPEED_OF_LIGHT } from './grid.ts';
import { DEFAULT_CARRIER, fromDecibels, lineOf, linkNoiseOf, type Carrier } from './line.ts';

/** The transmitter's noise, and that of adding and dropping: once for each segment. */
const END_NOISE = fromDecibels(-40) + fromDecibels(-38);
const PMD_PS_PER_ROOT_KM = 0.04;
const GROUP_INDEX = 1.468;

/** The estimate for one segment, from transponder to transponder. Ratios are in 0.1 nm. */
export interface Signal {
  km: number;
  /** With the amplifiers' noise alone. */
  osnrDb: number;
  /** With the fibre's nonlinear interference too. */
  gsnrDb: number;
  /** How far the GSNR lies above `requiredGsnrDb`: below 0, the mode fails. Undefined unless the mode has `osnrDb`. */
  marginDb?: number;
  dispersionPsPerNm: number;
  pmdPs: number;
  latencyMs: number;
}

type Route = readonly Pick<Hop, 'link'>[];

export function latencyMs(km: number): number {
  return (km * GROUP_INDEX * 1e6) / SPEED_OF_LIGHT;
}

/** The length of fibre that light crosses in so many milliseconds. */
export function kmOfLatency(milliseconds: number): number {
  return milliseconds / latencyMs(1);
}

export function modeNamed(design: Pick<Design, 'modes'>, name: string | undefined): Mode | undefined {
  return design.modes?.find((mode) => mode.name === name);
}

/** The symbol rate and spacing at which a mode is judged on the design's grid. */
export function carrierOf(design: Pick<Design, 'grid'>, mode?: Mode): Carrier {
  if (!mode) return DEFAULT_CARRIER;
  const grid = gridOf(design);
  const { gbaud = DEFAULT_CARRIER.gbaud } = mode;
  const spacingGHz = (grid.kind === 'dwdm' ? grid.spacingMHz : mode.slots * SLOT_MHZ) / 1000;
  // Carriers do not overlap, so one that is wider than its place cannot be what the user means.
  return gbaud > spacingGHz && mode.gbaud === undefined
    ? DEFAULT_CARRIER
    : { gbaud, spacingGHz: Math.max(gbaud, spacingGHz) };
}

/** The least GSNR at which a mode works: its own limit, the design's margin and the guard. Undefined if it has no limit. */
export function requiredGsnrDb(design: Pick<Design, 'grid' | 'line'>, mode: Mode): number | undefined {
  if (mode.osnrDb === undefined) return undefined;
  const limitDb = mode.osnrDb + lineOf(design).marginDb;
  return limitDb + guardDb(carrierOf(design, mode), limitDb);
}

/** Covers how far the estimate can lie above GNPy's worst channel, which grows with the symbol rate and the noise. */
function guardDb({ gbaud, spacingGHz }: Carrier, limitDb: number): number {
  if (gbaud <= DEFAULT_CARRIER.gbaud && spacingGHz >= DEFAULT_CARRIER.spacingGHz) return 0.15;
  return limitDb >= 17 ? 0.25 : 0.6;
}

/** The most noise that a segment's links may add for the mode to work; Infinity if it has no limit. */
export function noiseBudgetOf(design: Pick<Design, 'grid' | 'line'>, mode: Mode): number {
  const requiredDb = requiredGsnrDb(design, mode);
  return requiredDb === undefined ? Infinity : fromDecibels(-requiredDb) - END_NOISE;
}

/** The GSNR of a segment whose links add so much noise. */
export function gsnrDbOf(noise: number): number {
  return -10 * Math.log10(END_NOISE + noise);
}

/** The estimate for the hops of one segment. Undefined if one of its links has no length. */
export function signalOf(design: Design, hops: Route, mode?: Mode): Signal | undefined {
  const noise = linkNoiseOf(design, carrierOf(design, mode));
  const indexes = indexesById(design.links);
  let [km, ase, total] = [0, 0, 0];
  for (const hop of hops) {
    const link = indexes.get(hop.link)!;
    const { lengthKm } = design.links[link];
    if (lengthKm === undefined) return undefined;
    km += lengthKm;
    ase += noise.ase[link];
    total += noise.total[link];
  }
  const budget = mode ? noiseBudgetOf(design, mode) : Infinity;
  return {
    km,
    osnrDb: gsnrDbOf(ase),
    gsnrDb: gsnrDbOf(total),
    ...(budget < Infinity && { marginDb: gsnrDbOf(total) - gsnrDbOf(budget) }),
    dispersionPsPerNm: lineOf(design).dispersionPsPerNmKm * km,
    pmdPs: PMD_PS_PER_ROOT_KM * Math.sqrt(km),
    latencyMs: latencyMs(km),
  };
}

/** One point of a plot of GSNR along a route. */
export interface SignalPoint {
  /** How many hops lie behind it. A regenerator has two points: the signal that arrives, and the one that leaves. */
  hops: number;
  /** From the start of the route. */
  km: number;
  gsnrDb: number;
  /** The index of its segment, from 0. */
  segment: number;
}

/** The GSNR at each transmitter and after each hop of a whole route. Undefined if one of its links has no length. */
export function gsnrAlong(design: Design, hops: readonly Hop[]): SignalPoint[] | undefined {
  const points: SignalPoint[] = [];
  let [km, noise, segment] = [0, 0, -1];
  for (const [index, hop] of hops.entries()) {
    const link = indexesById(design.links).get(hop.link)!;
    const { lengthKm } = design.links[link];
    if (lengthKm === undefined) return undefined;
    if (index === 0 || hop.regenerated) {
      noise = 0;
      points.push({ hops: index, km, gsnrDb: gsnrDbOf(noise), segment: ++segment });
    }
    km += lengthKm;
    noise += linkNoiseOf(design, carrierOf(design, modeNamed(design, hop.mode))).total[link];
    points.push({ hops: index + 1, km, gsnrDb: gsnrDbOf(noise), segment });
  }
  return points;
}
