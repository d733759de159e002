import type { Demand, Design } from '../../model/design.ts';
import { rounded } from '../../model/geography/geography.ts';
import { LIMITS } from '../../model/limits.ts';
import { MODE_RANGES } from '../../model/optics/equipment-limits.ts';
import { kmOfLatency, latencyMs } from '../../model/optics/signal.ts';
import { parseOptionalNumber } from '../table/cell-parsers.ts';
import type { Column } from '../table/column.ts';
import { RouteText } from './route-text.ts';

export const RATE_RANGE = { min: MODE_RANGES.gbps.least, max: MODE_RANGES.gbps.most };
const WIDTH_RANGE = { min: 1, max: LIMITS.wavelength, integer: true };
export const LATENCY_RANGE = { min: 0.001, max: 10_000 };

/** A design keeps a latency limit as km of fibre; the page speaks of milliseconds. */
export function latencyLimitOf({ maxKm }: Demand): number | undefined {
  return maxKm && rounded(latencyMs(maxKm), 4);
}

export function latencyLimit(milliseconds: number | undefined): Pick<Demand, 'maxKm'> {
  return { maxKm: milliseconds && rounded(kmOfLatency(milliseconds), 3) };
}

/** For a flexible grid. */
export const WIDTH_COLUMN: Column<Demand> = {
  name: 'Width',
  width: 68,
  numeric: true,
  hint: 'The slots of each lightpath, guard included. If empty, its mode decides, or else it takes 4 and the guard.',
  aliases: ['slots'],
  value: (demand) => demand.width,
  parse: (text) => ({ width: parseOptionalNumber(text, WIDTH_RANGE) }),
};

type CircuitField = 'name' | 'gbps' | 'via' | 'avoid' | 'latency' | 'routes' | 'diversity';

/** What makes a demand a circuit, for the Demands table and the inspector alike. */
export function circuitColumns(design: Pick<Design, 'nodes' | 'links'>): Record<CircuitField, Column<Demand>> {
  const routeText = new RouteText(design);
  return {
    name: {
      name: 'Name',
      width: 120,
      aliases: ['circuit', 'circuit id', 'circuit name', 'service', 'service id'],
      value: (demand) => demand.name,
      parse: (text) => ({ name: text || undefined }),
    },
    gbps: {
      name: 'Gb/s',
      width: 64,
      numeric: true,
      hint: 'The rate of each lightpath; 100 if empty',
      aliases: ['gbps', 'rate', 'gbit/s', 'rate gbps'],
      value: (demand) => demand.gbps,
      parse: (text) => ({ gbps: parseOptionalNumber(text.replace(/(?<=\d)\s*G(b\/s|bps)?$/i, ''), RATE_RANGE) }),
    },
    via: {
      name: 'Via',
      width: 90,
      hint: 'Nodes that the working route passes, in order: A, B',
      value: (demand) => routeText.writeVia(demand),
      parse: (text) => ({ via: routeText.readVia(text) }),
    },
    avoid: {
      name: 'Avoid',
      width: 100,
      hint: 'Nodes and links that neither route touches: A, B – C',
      aliases: ['exclude'],
      value: (demand) => routeText.writeAvoid(demand),
      parse: (text) => ({ avoid: routeText.readAvoid(text) }),
    },
    latency: {
      name: 'Max ms',
      width: 78,
      numeric: true,
      hint: 'The latency limit, one way. Light takes 4.9 ms over 1,000 km of fibre.',
      aliases: ['latency', 'latency ms', 'max latency', 'max latency ms', 'latency limit'],
      value: latencyLimitOf,
      parse: (text) => latencyLimit(parseOptionalNumber(text.replace(/(?<=\d)\s*ms$/i, ''), LATENCY_RANGE)),
    },
    routes: {
      name: 'Routes',
      width: 110,
      hint: 'The working route is one of these, each starting at From: A – B – C; A – D – C',
      aliases: ['route', 'given routes', 'path'],
      value: (demand) => routeText.writeRoutes(demand),
      parse: (text) => ({ routes: routeText.readRoutes(text) }),
    },
    diversity: {
      name: 'Diversity',
      width: 88,
      hint: 'Circuits with the same word here share no link and no risk group',
      aliases: ['diversity group', 'diverse'],
      value: (demand) => demand.diversity,
      parse: (text) => ({ diversity: text || undefined }),
    },
  };
}
