import { required } from './graph.ts';
import { objectAt, objectsIn, textOf, type JsonObject } from './json.ts';
import type { Part } from './part.ts';
import type { DemandRecord, Records } from './records.ts';
import { GBPS_IN } from './units.ts';
import { VALUES } from './values.ts';

/** "trx Brest" and "roadm_Brest" are both at Brest. */
export function siteName(uid: string): string {
  return uid.replace(/^(?:trx|roadm|transceiver)[ _-]+(?=.)/i, '');
}

/** The GHz of a wavelength on the default grid. */
const USUAL_SPACING = 50;

/** A request, with what it asks for beyond a rate. */
export interface Request extends DemandRecord {
  hasRoute: boolean;
  isDisjoint: boolean;
  hasSlot?: boolean;
  spacingGHz?: number;
}

export function readGnpyServices(json: JsonObject, part: Part): Records {
  const disjoint = new Set(
    objectsIn(json.synchronization, 'synchronization').flatMap(({ item }) =>
      [objectAt(item, 'svec')['request-id-number']].flat().map(textOf),
    ),
  );
  const requests = objectsIn(json['path-request'], 'path-request').map(({ item, place }): Request => {
    const bandwidth = objectAt(item, 'path-constraints', 'te-bandwidth');
    const name = textOf(item['request-id']);
    const hops = objectAt(item, 'explicit-route-objects')['route-object-include-exclude'];
    const slots = [bandwidth['effective-freq-slot']].flat();
    return {
      place,
      name,
      from: required(textOf(item.source), place, 'source'),
      to: required(textOf(item.destination), place, 'destination'),
      amount: (VALUES.size(textOf(bandwidth.path_bandwidth), place, 'path_bandwidth') ?? 0) * GBPS_IN.bps,
      bothWays: item.bidirectional === true,
      hasRoute: Array.isArray(hops) && hops.length > 0,
      isDisjoint: name !== undefined && disjoint.has(name),
      hasSlot: slots.some((slot) => textOf(objectAt(slot).N) !== undefined),
      spacingGHz: Number(textOf(bandwidth.spacing)) / 1e9,
    };
  });
  return serviceRecords(part, 'gnpy-services', requests);
}

/** Requests in Gb/s between transceivers, each of which takes a channel of its own in both directions. */
export function serviceRecords(part: Part, format: Records['format'], demands: Request[]): Records {
  part.warnUnread(
    "a request's route",
    demands.filter(({ hasRoute }) => hasRoute),
    'Any route may be taken.',
  );
  part.warnUnread(
    "a request's frequency slot",
    demands.filter(({ hasSlot }) => hasSlot),
  );
  part.warnUnread(
    'that a request must be disjoint from another',
    demands.filter(({ isDisjoint }) => isDisjoint),
  );
  part.warnUnread(
    `a spacing over ${USUAL_SPACING} GHz`,
    demands.filter(({ spacingGHz = 0 }) => spacingGHz > USUAL_SPACING),
    'Each lightpath takes one wavelength.',
  );
  const places = new Map<string, string>();
  for (const { place, from, to } of demands) places.set(from, place).set(to, place);
  const nodes = Array.from(places, ([id, place]) => ({ place, id, name: siteName(id) }));
  return { part, format, nodes, links: [], demands, separateRequests: true, twoWayDemands: true, trafficUnit: 'Gbps' };
}
