import { byId, type Design, type FlexGrid, type Grid, type Hop, type Lightpath } from '../design.ts';
import { LIMITS } from '../limits.ts';
import { channelUnit, FLEX_GRID, formatSpectrum, gridOf, gridSpan, SLOT_MHZ } from '../optics/grid.ts';
import { EQUIPMENT_PRESETS } from '../optics/presets.ts';
import { DEFAULT_SLOTS, transmissionsOf } from '../optics/transmissions.ts';
import { highestWavelength, lastLightpaths, lockedLightpaths, mapRoutes } from '../plan/plan.ts';
import { counted } from '../presentation/wording.ts';

/** A grid as equal steps up from an edge. */
interface Scale {
  edgeMHz: number;
  stepMHz: number;
}

/**
 * The flexible grid to offer in place of the design's: the usual one, or the design's own band if reserved wavelengths
 * or locked lightpaths pin its frequencies.
 */
export function flexGridFor(design: Design): FlexGrid {
  const grid = gridOf(design);
  if (grid.kind === 'flex') return grid;
  const hasModesOf = (modes: readonly object[]): boolean => JSON.stringify(modes) === JSON.stringify(design.modes);
  const guard = Object.values(EQUIPMENT_PRESETS).find(({ modes }) => hasModesOf(modes))?.guard ?? 0;
  if (grid.kind === 'cwdm' || !isPinned(design)) return { ...FLEX_GRID, guard };
  const count = Math.min(LIMITS.wavelength, Math.ceil((grid.count * grid.spacingMHz) / SLOT_MHZ));
  return { kind: 'flex', firstMHz: Math.round(grid.firstMHz - grid.spacingMHz / 2), count, guard };
}

/**
 * Sets the grid. Between a fixed and a flexible one, it converts all that counts wavelengths, and returns sentences
 * that say what it assumed. `design` is the state that `draft` began from.
 */
export function changeGrid(draft: Design, design: Design, grid: Grid): string | undefined {
  const old = gridOf(design);
  draft.grid = grid;
  if ((old.kind === 'flex') === (grid.kind === 'flex')) return undefined;
  const [from, to] = [scaleOf(old, grid), scaleOf(grid, old)];
  const converted = { ...design, grid };

  draft.links = design.links.map((link) =>
    link.reserved ? { ...link, reserved: overlapping(link.reserved, from, to) } : link,
  );
  const lightpaths = lastLightpaths(design).map((lightpath) =>
    mapRoutes(lightpath, (hops) => hops.map((hop) => retuned(converted, lightpath, hop, from, to))),
  );
  delete draft.plan;
  if (lightpaths.length > 0) draft.outdated = { lightpaths };
  if (design.channels !== undefined) {
    const asWide = Math.floor((design.channels * from.stepMHz) / to.stepMHz);
    draft.channels = Math.min(
      LIMITS.wavelength,
      Math.max(1, asWide, highestWavelength(lightpaths.filter(({ locked }) => locked))),
    );
  }
  return [widthSentence(converted), limitSentence(design, draft), pinnedSentence(design, grid)]
    .filter(Boolean)
    .join(' ');
}

function isPinned(design: Design): boolean {
  return design.links.some(({ reserved }) => reserved?.length) || lockedLightpaths(design).length > 0;
}

/** CWDM lies far outside a flexible grid, so there its channels stand for 50 GHz each from that grid's edge. */
function scaleOf(grid: Grid, other: Grid): Scale {
  if (grid.kind === 'flex') return { edgeMHz: grid.firstMHz, stepMHz: SLOT_MHZ };
  if (grid.kind === 'dwdm') return { edgeMHz: grid.firstMHz - grid.spacingMHz / 2, stepMHz: grid.spacingMHz };
  return { edgeMHz: other.kind === 'flex' ? other.firstMHz : 0, stepMHz: DEFAULT_SLOTS * SLOT_MHZ };
}

/** Where the upper edge of a wavelength on one scale lies on the other. */
function edgeOn(to: Scale, from: Scale, wavelength: number): number {
  return (from.edgeMHz + wavelength * from.stepMHz - to.edgeMHz) / to.stepMHz;
}

function overlapping(wavelengths: readonly number[], from: Scale, to: Scale): number[] {
  const covered = new Set<number>();
  for (const wavelength of wavelengths) {
    const first = Math.max(1, Math.floor(edgeOn(to, from, wavelength - 1)) + 1);
    const last = Math.min(LIMITS.wavelength, Math.ceil(edgeOn(to, from, wavelength)));
    for (let next = first; next <= last; next++) covered.add(next);
  }
  return [...covered].sort((one, other) => one - other);
}

/** The hop with the width that it takes on the new grid, centred as near as may be to where it was. */
function retuned(
  design: Design,
  lightpath: Lightpath,
  { width: oldWidth = 1, ...hop }: Hop,
  from: Scale,
  to: Scale,
): Hop {
  const transmissions = transmissionsOf(design, byId(design.demands).get(lightpath.demand) ?? {});
  const transmission = transmissions.find(({ mode }) => mode === hop.mode) ?? transmissions[0];
  const width = transmission?.width ?? 1;
  const centre = edgeOn(to, from, hop.wavelength - 1 + oldWidth / 2);
  return { ...hop, wavelength: Math.round(centre - width / 2) + 1, ...(width > 1 && { width }) };
}

function widthSentence({ grid, modes, demands }: Design & { grid: Grid }): string {
  const ownWidths = demands.some(({ width }) => width !== undefined);
  if (grid.kind !== 'flex') {
    return `Each lightpath now takes one channel${modes ? ', in a mode that fits it' : ''}${ownWidths ? ", whatever its demand's width" : ''}.`;
  }
  const slots = DEFAULT_SLOTS + grid.guard;
  const width = modes
    ? 'the slots that its mode and rate need'
    : `${counted(slots, 'slot')} (${formatSpectrum(slots)})`;
  return `The grid has ${counted(grid.count, 'slot')} of 12.5 GHz, from ${gridSpan(grid)}. Each lightpath takes ${width}, unless its demand has a width.`;
}

function limitSentence(before: Design, after: Design): string | undefined {
  if (before.channels === undefined) return undefined;
  const [old, fresh] = [before, after].map((design) => counted(design.channels!, channelUnit(design)));
  return `The limit of ${old} is now ${fresh}.`;
}

function pinnedSentence(design: Design, grid: Grid): string | undefined {
  if (!isPinned(design)) return undefined;
  const byNumber = [gridOf(design), grid].some(({ kind }) => kind === 'cwdm');
  return `Reserved spectrum and locked lightpaths ${byNumber ? `count ${DEFAULT_SLOTS} slots to a channel` : 'keep their frequencies as nearly as the grid allows'}.`;
}
