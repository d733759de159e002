import { HEADER } from './candidate-table.ts';
import type { Scenario } from './scenario.ts';
import { NO_ROOM, type Spectrum } from './spectrum.ts';
import type { BlockingCause } from './tally.ts';

export interface Diagnosis {
  cause: BlockingCause;
  /** The links that the loss is put down to. */
  links: number[];
}

/**
 * Why no candidate of a list fits. It blames the fullest link of the first route that has room on all its links, or
 * else the first route's links without room.
 */
export function diagnose({ table, problem }: Scenario, spectrum: Spectrum, list: number): Diagnosis {
  const { data } = table;
  if (data[list] === list + HEADER) return { cause: 'no-route', links: [] };
  const linkOf = (lane: number): number => (lane << problem.network.laneShift) >> 1;
  const roomOn = (lane: number): number => spectrum.capacity[lane] - spectrum.used[lane];
  for (let candidate = list + HEADER; candidate < data[list]; candidate = data[candidate]) {
    if (fullLanes(spectrum, data, candidate, 1).length > 0) continue;
    let segment = candidate + HEADER;
    while (spectrum.firstFit(data, segment) !== NO_ROOM) segment = data[segment];
    let fullest = data[segment + HEADER];
    for (let hop = segment + HEADER; hop < data[segment]; hop++)
      if (roomOn(data[hop]) < roomOn(fullest)) fullest = data[hop];
    return { cause: 'no-common-wavelength', links: [linkOf(fullest)] };
  }
  return { cause: 'no-room', links: fullLanes(spectrum, data, list + HEADER, Infinity).map(linkOf) };
}

/** Up to `most` of the candidate's lanes that have no room for it, even taken alone. */
function fullLanes(spectrum: Spectrum, data: Int32Array, candidate: number, most: number): number[] {
  const lanes: number[] = [];
  for (let segment = candidate + HEADER; segment < data[candidate]; segment = data[segment]) {
    for (let hop = segment + HEADER; hop < data[segment] && lanes.length < most; hop++) {
      if (!spectrum.hasRoom(data[hop], data[segment + 1])) lanes.push(data[hop]);
    }
  }
  return lanes;
}
