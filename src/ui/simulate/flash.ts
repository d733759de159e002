import type { Design } from '../../model/design.ts';
import type { LostRequest } from '../../solver/simulation/simulation.ts';
import type { BlockingCause } from '../../solver/simulation/tally.ts';
import { showOverlay } from '../../state/overlay-store.ts';

const FLASH_MS = 700;
/** Other links fade during a flash, so the map is left alone for a while after each. */
const FLASH_PERIOD_MS = 2500;

export const CAUSE_NAMES: Record<BlockingCause, string> = {
  'no-room': 'no room',
  'no-common-wavelength': 'no common wavelength',
  'no-route': 'no route',
};

let flashedAt = -Infinity;
let hide: (() => void) | undefined;

/** Marks a blocked request's ends on the map for a moment, and writes its cause on the link that stopped it. */
export function flashLoss(design: Design, { demand, cause, links }: LostRequest): void {
  if (performance.now() - flashedAt < FLASH_PERIOD_MS) return;
  flashedAt = performance.now();
  const { from, to } = design.demands[demand];
  const marks = links.map(
    (link, at) => [design.links[link].id, { strength: 1, label: at === 0 ? CAUSE_NAMES[cause] : undefined }] as const,
  );
  hide = showOverlay({ tone: 'blocking', links: new Map(marks), nodes: new Set([from, to]) });
  setTimeout(hide, FLASH_MS);
}

export function endFlash(): void {
  hide?.();
}
