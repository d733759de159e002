import { HEADER, NO_CANDIDATE } from './candidate-table.ts';
import type { Chooser, Policy } from './policy.ts';
import { NO_ROOM, type Spectrum } from './spectrum.ts';

export const firstFit: Policy = {
  name: 'first-fit',
  summary: 'The first route with room, at its lowest wavelength (KSP-FF)',
  parameters: [],
  create: ({ spectrum }) => new FirstFit(spectrum),
};

export const lowestSlot: Policy = {
  name: 'lowest-slot',
  summary: 'The lowest wavelength over all the routes (FF-KSP)',
  parameters: [],
  create: ({ spectrum }) => ({
    choose(data, list, firstSlots) {
      let best = NO_CANDIDATE;
      let lowest = Infinity;
      for (let candidate = list + HEADER; candidate < data[list]; candidate = data[candidate]) {
        const highest = fitLowest(spectrum, data, candidate, firstSlots);
        if (highest === NO_ROOM || highest >= lowest) continue;
        best = candidate;
        lowest = highest;
      }
      if (best !== NO_CANDIDATE) fitLowest(spectrum, data, best, firstSlots);
      return best;
    },
  }),
};

export const randomFit: Policy = {
  name: 'random',
  summary: 'The first route with room, at any wavelength',
  parameters: [],
  create: ({ spectrum, random }) => bestOnFirstRoute(spectrum, () => random.fraction()),
};

export const mostUsed: Policy = {
  name: 'most-used',
  summary: 'The first route with room, at the wavelength that is on most fibres in the network',
  parameters: [],
  create({ spectrum }) {
    const uses = spectrum.trackUses();
    return bestOnFirstRoute(spectrum, (data, segment, first) => {
      let sum = 0;
      for (let slot = first; slot < first + data[segment + 1]; slot++) sum += uses[slot];
      return sum;
    });
  },
};

export const leastLoaded: Policy = {
  name: 'least-loaded',
  summary: 'The first route with room, at the wavelength whose fullest link has most fibres free',
  parameters: [],
  create: ({ spectrum }) =>
    bestOnFirstRoute(spectrum, (data, segment, first) => {
      let fewest = Infinity;
      for (let hop = segment + HEADER; hop < data[segment]; hop++) {
        fewest = Math.min(fewest, spectrum.countFreeFibres(data[hop], first, data[segment + 1]));
      }
      return fewest;
    }),
};

class FirstFit implements Chooser {
  private readonly spectrum: Spectrum;

  constructor(spectrum: Spectrum) {
    this.spectrum = spectrum;
  }

  choose(data: Int32Array, list: number, firstSlots: Int32Array): number {
    for (let candidate = list + HEADER; candidate < data[list]; candidate = data[candidate]) {
      if (fitLowest(this.spectrum, data, candidate, firstSlots) !== NO_ROOM) return candidate;
    }
    return NO_CANDIDATE;
  }
}

/** Puts each segment at its lowest first slot, and returns the highest of those. */
function fitLowest(spectrum: Spectrum, data: Int32Array, candidate: number, firstSlots: Int32Array): number {
  let highest = 0;
  for (let at = 0, segment = candidate + HEADER; segment < data[candidate]; at++, segment = data[segment]) {
    const first = spectrum.firstFit(data, segment);
    if (first === NO_ROOM) return NO_ROOM;
    firstSlots[at] = first;
    highest = Math.max(highest, first);
  }
  return highest;
}

type Score = (data: Int32Array, segment: number, first: number) => number;

/** On the first route with room, each segment takes the first slot of highest score; of equals, the lowest. */
function bestOnFirstRoute(spectrum: Spectrum, score: Score): Chooser {
  const firstWithRoom = new FirstFit(spectrum);
  return {
    choose(data, list, firstSlots) {
      const candidate = firstWithRoom.choose(data, list, firstSlots);
      if (candidate === NO_CANDIDATE) return candidate;
      for (let at = 0, segment = candidate + HEADER; segment < data[candidate]; at++, segment = data[segment]) {
        spectrum.findStarts(data, segment);
        let highest = -Infinity;
        for (let first = firstSlots[at]; first !== NO_ROOM; first = spectrum.nextStart(first + 1)) {
          const value = score(data, segment, first);
          if (value <= highest) continue;
          highest = value;
          firstSlots[at] = first;
        }
      }
      return candidate;
    },
  };
}
