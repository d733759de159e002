import { packAssignment, type AssignedRoute, type Assignment } from '../../model/plan/assignment.ts';
import type { Segment } from '../../model/plan/segment.ts';
import type { Problem } from '../problem.ts';
import type { Program } from './program.ts';
import type { RouteList } from './route-list.ts';
import { routingModel, type RouteColumn } from './routing-model.ts';

/** A column for each wavelength that the segment may have, from `lowest` up. */
interface SegmentColumns extends Segment {
  lowest: number;
  columns: number[];
}

/** The whole question: is there a plan with this many wavelengths on these routes? `read` gives the plan. */
export function wavelengthModel(
  problem: Problem,
  list: RouteList,
  wavelengths: number,
): { program: Program; read: (values: Float64Array) => Assignment } {
  const { network, requests, closures } = problem;
  const { builder, columns } = routingModel(problem, list, wavelengths);
  const pinned = pinWavelengths(problem, list);
  const inCell = Array.from({ length: network.laneCount * wavelengths }, (): number[] => []);

  function addSegment({ request, arcs, column: routeColumn }: RouteColumn, part: Segment): SegmentColumns {
    const lanes = arcs.slice(part.start, part.end).map((arc) => arc >> network.laneShift);
    const { count } = requests[request];
    const first = lanes.includes(pinned.lane) ? pinned.firstWavelength.get(request) : undefined;
    const [lowest, end] = first === undefined ? [0, wavelengths] : [first, Math.min(first + count, wavelengths)];
    const segment: SegmentColumns = { ...part, lowest, columns: [] };
    for (let wavelength = lowest; wavelength < end; wavelength++) {
      const column = builder.addColumn(count);
      segment.columns.push(column);
      for (const lane of lanes) inCell[lane * wavelengths + wavelength].push(column);
    }
    builder.exactly(segment.columns, 0, [routeColumn]);
    return segment;
  }
  const segments = columns.map((route) => network.segmentsOf(route.arcs).map((part) => addSegment(route, part)));

  const room = inCell.map((_, cell) => network.fibres[Math.floor(cell / wavelengths)]);
  for (const { lane, wavelength, fibres } of closures) {
    if (wavelength < wavelengths) room[lane * wavelengths + wavelength] -= fibres;
  }
  inCell.forEach((users, cell) => users.length > 0 && builder.atMost(users, Math.max(0, room[cell])));

  const read = (values: Float64Array): Assignment =>
    packAssignment(
      columns.flatMap(({ request, arcs }, route) => readRoute(requests[request].demand, arcs, segments[route], values)),
    );
  return { program: builder.build(), read };
}

/**
 * Breaks the symmetry of wavelengths. Lightpaths that cannot avoid a single-fibre lane all differ there, so they may
 * as well be numbered in order. That holds only while all wavelengths are alike, which a closure ends.
 */
function pinWavelengths(
  problem: Problem,
  { routes }: RouteList,
): { lane: number; firstWavelength: Map<number, number> } {
  const { network, requests, closures } = problem;
  const firstWavelength = Array.from(network.fibres, () => new Map<number, number>());
  const forced = new Int32Array(network.laneCount);
  requests.forEach(({ count }, request) => {
    const [first = [], ...others] = routes[request].map((arcs) => arcs.map((arc) => arc >> network.laneShift));
    for (const lane of first) {
      if (closures.length > 0 || network.fibres[lane] > 1 || !others.every((lanes) => lanes.includes(lane))) continue;
      firstWavelength[lane].set(request, forced[lane]);
      forced[lane] += count;
    }
  });
  const lane = forced.indexOf(Math.max(...forced));
  return { lane, firstWavelength: firstWavelength[lane] };
}

/** The lightpaths on one route. A converter joins any wavelength to any other, so segments pair up in order. */
function readRoute(demand: number, arcs: number[], segments: SegmentColumns[], values: Float64Array): AssignedRoute[] {
  const taken = segments.map(({ lowest, columns }) =>
    columns.flatMap((column, offset) => Array<number>(Math.round(values[column])).fill(lowest + offset)),
  );
  return taken[0].map((_, copy) => ({
    demand,
    arcs,
    wavelength: segments.flatMap(({ start, end }, segment) => Array<number>(end - start).fill(taken[segment][copy])),
  }));
}
