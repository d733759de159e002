import type { Candidate, LaneSegment } from './candidates.ts';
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
    choose(candidates, firstSlots) {
      let best: Candidate | undefined;
      let lowest = Infinity;
      for (const candidate of candidates) {
        const highest = fitLowest(spectrum, candidate, firstSlots);
        if (highest === NO_ROOM || highest >= lowest) continue;
        best = candidate;
        lowest = highest;
      }
      if (best) fitLowest(spectrum, best, firstSlots);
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
    return bestOnFirstRoute(spectrum, ({ width }, first) => {
      let sum = 0;
      for (let slot = first; slot < first + width; slot++) sum += uses[slot];
      return sum;
    });
  },
};

export const leastLoaded: Policy = {
  name: 'least-loaded',
  summary: 'The first route with room, at the wavelength whose fullest link has most fibres free',
  parameters: [],
  create: ({ spectrum }) =>
    bestOnFirstRoute(spectrum, ({ lanes, width }, first) => {
      let fewest = Infinity;
      for (const lane of lanes) fewest = Math.min(fewest, spectrum.countFreeFibres(lane, first, width));
      return fewest;
    }),
};

class FirstFit implements Chooser {
  private readonly spectrum: Spectrum;

  constructor(spectrum: Spectrum) {
    this.spectrum = spectrum;
  }

  choose(candidates: readonly Candidate[], firstSlots: Int32Array): Candidate | undefined {
    for (let at = 0; at < candidates.length; at++) {
      if (fitLowest(this.spectrum, candidates[at], firstSlots) !== NO_ROOM) return candidates[at];
    }
    return undefined;
  }
}

/** Puts each segment at its lowest first slot, and returns the highest of those. */
function fitLowest(spectrum: Spectrum, { segments }: Candidate, firstSlots: Int32Array): number {
  let highest = 0;
  for (let at = 0; at < segments.length; at++) {
    const first = spectrum.firstFit(segments[at].lanes, segments[at].width);
    if (first === NO_ROOM) return NO_ROOM;
    firstSlots[at] = first;
    highest = Math.max(highest, first);
  }
  return highest;
}

/** On the first route with room, each segment takes the first slot of highest score; of equals, the lowest. */
function bestOnFirstRoute(spectrum: Spectrum, score: (segment: LaneSegment, first: number) => number): Chooser {
  const firstWithRoom = new FirstFit(spectrum);
  return {
    choose(candidates, firstSlots) {
      const candidate = firstWithRoom.choose(candidates, firstSlots);
      candidate?.segments.forEach((segment, at) => {
        spectrum.findStarts(segment.lanes, segment.width);
        let highest = -Infinity;
        for (let first = firstSlots[at]; first !== NO_ROOM; first = spectrum.nextStart(first + 1)) {
          const value = score(segment, first);
          if (value <= highest) continue;
          highest = value;
          firstSlots[at] = first;
        }
      });
      return candidate;
    },
  };
}
