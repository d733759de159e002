import {
  byId,
  DEFAULT_GBPS,
  hasHopLimit,
  type Blocked,
  type Demand,
  type Design,
  type Plan,
  type Shortage,
} from '../design.ts';
import { LIMITS } from '../limits.ts';
import { channelLimit, channelUnit, isFlexible } from '../optics/grid.ts';
import { latencyMs } from '../optics/signal.ts';
import { transmissionsOf } from '../optics/transmissions.ts';
import { counted, formatNumber, linkName, listed, nodeName } from './wording.ts';

/** As many links or nodes as a reason names before it says "and 4 more". */
const MOST_NAMED = 6;

/** A file has no field for the shortage, and tells it by how the reason starts. */
const OPENINGS: readonly (readonly [Shortage, RegExp])[] = [
  ['capacity', /^Full: links? /],
  ['continuity', /^Full: none of /],
  ['closures', /^Full: on every route, /],
  ['any-fibres', /^More fibres do not help: /],
];

/** Why the lightpaths are blocked and what would help, in the design's present names. */
export function blockedReason(design: Design, blocked: Omit<Blocked, 'reason'> & { reason?: string }): string {
  const reason = blocked.cause === 'full' ? describeShortage(design, blocked) : describeObstacle(design, blocked);
  // Another program's plan may have a reason and no cause.
  return reason ?? blocked.reason ?? '';
}

/** The entry as a plan holds it. */
export function withReason(design: Design, { demand, count, ...cause }: Omit<Blocked, 'reason'>): Blocked {
  return { demand, count, reason: blockedReason(design, { demand, count, ...cause }), ...cause };
}

/** The plan as it is saved, for programs that read only the sentences. */
export function withPresentReasons(design: Design, plan: Plan): Plan {
  const blocked = plan.blocked.map((entry) => {
    const { shortage, ...saved } = entry;
    const isOurs = OPENINGS.some(([known]) => known === shortage);
    return { ...(isOurs ? saved : entry), reason: blockedReason(design, entry) };
  });
  return { ...plan, blocked };
}

function describeObstacle(design: Design, blocked: Partial<Blocked>): string | undefined {
  const demand = byId(design.demands).get(blocked.demand!);
  if (!demand) return undefined;
  const { protection } = demand;
  const { maxKm, extraHops } = design.routing ?? {};
  const ends = `${nodeName(design, demand.from)} to ${nodeName(design, demand.to)}`;
  const reach = maxKm === undefined ? '' : ` within the reach of ${formatNumber(maxKm)} km`;
  const shared = `a ${protection}${design.links.some((link) => link.riskGroups?.length) ? ' or a risk group' : ''}`;
  const route = protection ? `${protection}-disjoint pair of routes` : 'route';
  const allowed = Object.values(constraintsOf(design, demand)).some(Boolean) ? 'allowed ' : '';
  const sites = blocked.regenerators?.map((node) => nodeName(design, node)) ?? [];
  const regenerate =
    sites.length > 0
      ? ` ${sites.length === 1 ? 'A regenerator' : 'Regenerators'} at ${listed(sites, MOST_NAMED)} would carry it.`
      : '';
  const { via, avoid, latency } = constraintsOf(design, demand);
  switch (blocked.cause) {
    case 'no-route':
      return `No route: no links join ${ends}. Add a link.`;
    case 'out-of-reach':
      return extraHops === undefined || !hasHopLimit(demand)
        ? `Out of reach: ${ends} has no ${route}${reach}. Raise the reach.${regenerate}`
        : `Out of reach: ${ends} has no route${reach} and the extra-hops limit. Raise one of them.${regenerate}`;
    case 'no-disjoint-pair':
      return `No disjoint pair: any two ${allowed}routes from ${ends}${reach} share ${shared}. Add a link, or drop the protection.${regenerate}`;
    case 'search-gave-up':
      return protection
        ? `No disjoint pair found: the search gave up on two ${allowed}routes from ${ends}${reach} that do not share ${shared}. One may still exist.`
        : `No route found: the search gave up on an allowed route from ${ends}. One may still exist: give it as the demand's route.`;
    case 'given-routes':
      return `Given routes: none from ${ends} is whole, lit and allowed${protection ? ' with a backup' : ''}. Correct them, or clear them.${regenerate}`;
    case 'via':
      return `Via ${via}: ${ends} has no allowed ${route} that way without passing a node twice. Change the via nodes.${regenerate}`;
    case 'avoid':
      return `Avoid ${avoid}: that leaves ${ends} no allowed ${route}. Avoid less, or add a link.${regenerate}`;
    case 'latency':
      return `Latency limit: ${ends} has no allowed ${route} within ${latency}. Raise the limit.${regenerate}`;
    case 'no-mode':
      return describeNoMode(design, demand, `${route} from ${ends}`, regenerate);
    case 'diversity':
      return `Diversity "${demand.diversity}": no route from ${ends} was found that shares no link or risk group with the other circuits of that name. Add a link, or take one out of the group.`;
    default:
      return undefined;
  }
}

/** Each in words, or empty. */
function constraintsOf(design: Design, { via = [], avoid = {}, maxKm, routes }: Demand): Record<string, string> {
  const nameOfNode = (id: string): string => (byId(design.nodes).has(id) ? nodeName(design, id) : `"${id}" (deleted)`);
  const links = (avoid.links ?? []).flatMap((id) => byId(design.links).get(id) ?? []);
  return {
    via: listed(via.map(nameOfNode), MOST_NAMED),
    avoid: listed([...(avoid.nodes ?? []).map(nameOfNode), ...links.map((link) => linkName(design, link))], MOST_NAMED),
    latency: maxKm === undefined ? '' : `${formatNumber(maxKm)} km (${latencyMs(maxKm).toFixed(2)} ms)`,
    routes: routes ? counted(routes.length, 'given route') : '',
  };
}

function describeNoMode(design: Design, demand: Demand, route: string, regenerate: string): string {
  const rate = `${formatNumber(demand.gbps ?? DEFAULT_GBPS)} Gb/s`;
  if (transmissionsOf(design, demand).length === 0) {
    return `No mode: none carries ${rate} in a channel of this grid. Add such a mode, choose a wider grid, or split the demand.`;
  }
  return `No mode: none that carries ${rate} works over any ${route}.${regenerate || ' Add a mode that goes further.'}`;
}

function describeShortage(design: Design, { shortage, links = [], reason = '' }: Partial<Blocked>): string | undefined {
  const channels = counted(channelLimit(design), channelUnit(design));
  const inTheWay = links.flatMap((id) => byId(design.links).get(id) ?? []).map((link) => linkName(design, link));
  const names = listed(inTheWay, MOST_NAMED);
  switch (shortage ?? OPENINGS.find(([, opening]) => opening.test(reason))?.[0]) {
    case 'capacity': {
      const subject = links.length === 1 ? `link ${names} has` : `links ${names} have`;
      return `Full: ${subject} none of the ${channels} left. Add a fibre there, or channels.`;
    }
    case 'continuity':
      if (isFlexible(design)) {
        return `Full: none of the ${channels} starts a gap that is wide enough along a whole route. The fullest on the way: ${names}. Add a fibre or slots, or defragment.`;
      }
      return `Full: none of the ${channels} is free along a whole route. The fullest on the way: ${names}. Add a fibre, a converter or channels.`;
    case 'closures':
      return `Full: on every route, each of the ${channels} is reserved or locked somewhere, most of all on ${names}. Release one, or add channels.`;
    case 'any-fibres':
      return (
        `More fibres do not help: no route was found on which one of the ${channels} is open, ` +
        `with up to ${counted(LIMITS.fibres, 'fibre')} a link. Reserve fewer wavelengths, or allow more channels.`
      );
    default:
      return undefined;
  }
}
