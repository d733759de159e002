import type { Design, Link } from '../design.ts';
import { channelCount, gridName, gridOf } from '../optics/grid.ts';
import { highestWavelength, lockedLightpaths } from '../plan/plan.ts';
import { counted, formatNumber, linkName, listed } from '../presentation/wording.ts';

/** Constraints that defeat one another: a sentence each, which names both and a way out. */
export function findContradictions(design: Design): string[] {
  return [reachWithoutLengths, allChannelsReserved, lockAboveChannels, channelsPastGrid].flatMap(
    (check) => check(design) ?? [],
  );
}

function namesOf(design: Design, links: readonly Link[]): string {
  return `${links.length === 1 ? 'link' : 'links'} ${listed(links.map((link) => linkName(design, link)))}`;
}

function reachWithoutLengths(design: Design): string | undefined {
  const reach = design.routing?.maxKm;
  const unmeasured = design.links.filter((link) => link.lengthKm === undefined);
  if (reach === undefined || unmeasured.length === 0) return undefined;
  return (
    `The reach is ${formatNumber(reach)} km, but no length is known for ${namesOf(design, unmeasured)}. ` +
    'Such a link counts as 0 km: give it a length, or clear the reach.'
  );
}

function allChannelsReserved(design: Design): string | undefined {
  const { channels } = design;
  if (channels === undefined) return undefined;
  const closed = design.links.filter(
    ({ reserved }) => new Set(reserved?.filter((wavelength) => wavelength <= channels)).size === channels,
  );
  if (closed.length === 0) return undefined;
  return (
    `With ${counted(channels, 'channel')}, every wavelength is reserved on ${namesOf(design, closed)}, ` +
    'so nothing can pass there. Reserve fewer, or allow more channels.'
  );
}

function lockAboveChannels(design: Design): string | undefined {
  const { channels = Infinity } = design;
  const locked = highestWavelength(lockedLightpaths(design));
  if (locked <= channels) return undefined;
  return (
    `The limit is ${counted(channels, 'channel')}, but a locked lightpath uses wavelength ${locked}. ` +
    'Unlock it, or allow more channels.'
  );
}

function channelsPastGrid(design: Design): string | undefined {
  const { channels = 0 } = design;
  const grid = gridOf(design);
  if (channels <= channelCount(grid)) return undefined;
  return (
    `The limit is ${counted(channels, 'channel')}, but the ${gridName(grid)} grid has only ` +
    `${formatNumber(channelCount(grid))}. Choose a larger grid, or fewer channels.`
  );
}
