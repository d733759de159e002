import { byId, type Blocked, type Design, type Plan, type Shortage } from '../design.ts';
import { LIMITS } from '../limits.ts';
import { counted, formatNumber, linkName, listed, nodeName } from './wording.ts';

/** As many links as a reason names before it says "and 4 more". */
const MOST_LINKS_NAMED = 6;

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

function describeObstacle(design: Design, { demand: id, cause }: Partial<Blocked>): string | undefined {
  const demand = byId(design.demands).get(id!);
  if (!demand) return undefined;
  const { protection } = demand;
  const { maxKm, extraHops } = design.routing ?? {};
  const ends = `${nodeName(design, demand.from)} to ${nodeName(design, demand.to)}`;
  const reach = maxKm === undefined ? '' : ` within the reach of ${formatNumber(maxKm)} km`;
  const shared = `a ${protection}${design.links.some((link) => link.riskGroups?.length) ? ' or a risk group' : ''}`;
  switch (cause) {
    case 'no-route':
      return `No route: no links join ${ends}. Add a link.`;
    case 'out-of-reach':
      if (protection)
        return `Out of reach: ${ends} has no ${protection}-disjoint pair of routes${reach}. Raise the reach.`;
      return extraHops === undefined
        ? `Out of reach: ${ends} has no route${reach}. Raise the reach.`
        : `Out of reach: ${ends} has no route${reach} and the extra-hops limit. Raise one of them.`;
    case 'no-disjoint-pair':
      return `No disjoint pair: any two routes from ${ends}${reach} share ${shared}. Add a link, or drop the protection.`;
    case 'search-gave-up':
      return `No disjoint pair found: the search gave up on two routes from ${ends}${reach} that do not share ${shared}. One may still exist.`;
    default:
      return undefined;
  }
}

function describeShortage(design: Design, { shortage, links = [], reason = '' }: Partial<Blocked>): string | undefined {
  const channels = counted(design.channels ?? 0, 'channel');
  const inTheWay = links.flatMap((id) => byId(design.links).get(id) ?? []).map((link) => linkName(design, link));
  const names = listed(inTheWay, MOST_LINKS_NAMED);
  switch (shortage ?? OPENINGS.find(([, opening]) => opening.test(reason))?.[0]) {
    case 'capacity': {
      const subject = links.length === 1 ? `link ${names} has` : `links ${names} have`;
      return `Full: ${subject} none of the ${channels} left. Add a fibre there, or channels.`;
    }
    case 'continuity':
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
