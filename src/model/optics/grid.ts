import type { Design, Grid } from '../design.ts';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { counted } from '../presentation/wording.ts';

/** Every frequency of ITU-T G.694.1 is this plus a whole number of steps. */
export const ANCHOR_MHZ = 193_100_000;
/** The finest step of G.694.1, that of its flexible grid. */
export const STEP_MHZ = 6_250;
/** In m/s, which is also nm × GHz. */
const SPEED_OF_LIGHT = 299_792_458;
/** ITU-T G.694.2. */
const CWDM = { firstNm: 1271, spacingNm: 20, count: 18 };
/** The O to U bands, 1260 to 1675 nm, with room to spare. */
export const FIRST_CHANNEL_THZ = { least: 175, most: 240 };

export const GRID_PRESETS = {
  '40x100': { kind: 'dwdm', firstMHz: 192_100_000, spacingMHz: 100_000, count: 40 },
  '96x50': { kind: 'dwdm', firstMHz: 191_350_000, spacingMHz: 50_000, count: 96 },
  cwdm: { kind: 'cwdm' },
} as const satisfies Record<string, Grid>;

/** A wavelength's place in the spectrum. */
export interface Channel {
  /** The usual label: "C31" at 193.1 THz, "C31.5" at 193.15 THz, "1551" on the CWDM grid. */
  name: string;
  megahertz: number;
  terahertz: number;
  /** In vacuum, to two decimals as in the ITU's tables. */
  nanometres: number;
}

export function gridOf(design: Pick<Design, 'grid'>): Grid {
  return design.grid ?? GRID_PRESETS['96x50'];
}

export function channelCount(grid: Grid): number {
  return grid.kind === 'cwdm' ? CWDM.count : grid.count;
}

/** Undefined past the grid's last channel. */
export function channelOf(grid: Grid, wavelength: number): Channel | undefined {
  if (wavelength > channelCount(grid)) return undefined;
  if (grid.kind === 'cwdm') {
    const nanometres = CWDM.firstNm + (wavelength - 1) * CWDM.spacingNm;
    const megahertz = Math.round(SPEED_OF_LIGHT / nanometres) * 1000;
    return { name: `${nanometres}`, megahertz, terahertz: megahertz / 1e6, nanometres };
  }
  const megahertz = grid.firstMHz + (wavelength - 1) * grid.spacingMHz;
  const nanometres = Math.round((SPEED_OF_LIGHT * 1e5) / megahertz) / 100;
  return { name: dwdmName(megahertz), megahertz, terahertz: megahertz / 1e6, nanometres };
}

/** Vendors count steps of 100 GHz from 190 THz (C) or 180 THz (L); elsewhere a channel goes by its frequency. */
function dwdmName(megahertz: number): string {
  const band = { 18: 'L', 19: 'C' }[Math.floor(megahertz / 1e7)];
  return band ? `${band}${(megahertz % 1e7) / 1e5}` : `${megahertz / 1e6}`;
}

/** "193.10", and more decimals only where the grid needs them. */
export function formatTerahertz({ terahertz }: Channel): string {
  return terahertz.toFixed(6).replace(/0{1,4}$/, '');
}

/** "96 × 50 GHz". */
export function gridName(grid: Grid): string {
  return grid.kind === 'cwdm' ? 'CWDM' : `${grid.count} × ${grid.spacingMHz / 1000} GHz`;
}

/** "191.35 to 196.10 THz". */
export function gridSpan(grid: Grid): string {
  const [first, last] = [1, channelCount(grid)].map((wavelength) => channelOf(grid, wavelength)!);
  return grid.kind === 'cwdm'
    ? `${first.nanometres} to ${last.nanometres} nm`
    : `${formatTerahertz(first)} to ${formatTerahertz(last)} THz`;
}

export function isOnItuGrid(grid: Grid): boolean {
  return (
    grid.kind === 'cwdm' || ((grid.firstMHz - ANCHOR_MHZ) % STEP_MHZ === 0 && grid.spacingMHz % (2 * STEP_MHZ) === 0)
  );
}

/** Says so if the plan has more wavelengths than the grid has channels. */
export function gridShortfall(design: Design): string | undefined {
  const grid = gridOf(design);
  const wavelengths = design.plan?.wavelengths ?? 0;
  if (wavelengths <= channelCount(grid)) return undefined;
  return (
    `The plan uses ${counted(wavelengths, 'wavelength')}, but the ${gridName(grid)} grid has only ` +
    `${counted(channelCount(grid), 'channel')}, so the rest have no frequency. ` +
    `Choose a larger grid, add fibres, or limit the design to ${counted(channelCount(grid), 'channel')}.`
  );
}

/** Reads a preset's name, or `COUNTxGHZ@THZ` such as `48x100@191.4`. */
export function parseGrid(text: string): Grid {
  const wanted = text
    .toLowerCase()
    .replaceAll(/\s|[gt]hz/g, '')
    .replace('×', 'x');
  const preset = Object.entries(GRID_PRESETS).find(([name]) => name === wanted);
  if (preset) return preset[1];
  const [count, gigahertz, terahertz] = /^(\d+)x([\d.]+)@([\d.]+)$/.exec(wanted)?.slice(1).map(Number) ?? [];
  const spacingMHz = Math.round(gigahertz * 1000);
  const { least, most } = FIRST_CHANNEL_THZ;
  if (count >= 1 && count <= LIMITS.wavelength && spacingMHz >= 1 && terahertz >= least && terahertz <= most) {
    return { kind: 'dwdm', firstMHz: Math.round(terahertz * 1e6), spacingMHz, count };
  }
  throw new InputError(
    `"${text}" is not a channel grid. Use ${Object.keys(GRID_PRESETS).join(', ')}, or a count, a spacing in GHz ` +
      `and a first channel from ${least} to ${most} THz, as in 48x100@191.4.`,
  );
}
