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

export function readGnpyServices(json: JsonObject, part: Part): Records {
  const demands = objectsIn(json['path-request'], 'path-request').map(({ item, place }) => {
    const bandwidth = textOf(objectAt(item, 'path-constraints', 'te-bandwidth').path_bandwidth);
    return {
      place,
      from: required(textOf(item.source), place, 'source'),
      to: required(textOf(item.destination), place, 'destination'),
      amount: (VALUES.size(bandwidth, place, 'path_bandwidth') ?? 0) * GBPS_IN.bps,
      bothWays: item.bidirectional === true,
    };
  });
  if (objectsIn(json.synchronization, 'synchronization').length > 0) {
    part.warn('Requests that must be disjoint are read as ordinary demands. Give them protection if they need it.');
  }
  return serviceRecords(part, 'gnpy-services', demands);
}

/** Requests in Gb/s between transceivers, each of which takes at least one lightpath. */
export function serviceRecords(part: Part, format: Records['format'], demands: DemandRecord[]): Records {
  const places = new Map<string, string>();
  for (const { place, from, to } of demands) places.set(from, place).set(to, place);
  const nodes = Array.from(places, ([id, place]) => ({ place, id, name: siteName(id) }));
  return { part, format, nodes, links: [], demands, separateRequests: true, trafficUnit: 'Gbps' };
}
