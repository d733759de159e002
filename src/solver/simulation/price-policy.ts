import type { Parameters, ParameterSpec } from '../parameters.ts';
import { HEADER, NO_CANDIDATE } from './candidate-table.ts';
import type { Chooser, Policy, PolicyContext } from './policy.ts';
import { NO_ROOM, type Spectrum } from './spectrum.ts';

/** The running means are brought up to date after this many requests. */
const REQUESTS_A_SAMPLE = 16;

const weight = (name: string, value: number, help: string): ParameterSpec => ({
  name,
  kind: 'number',
  default: value,
  min: 0,
  max: 100,
  help,
});

export const price: Policy = {
  name: 'price',
  summary: 'The cheapest route and wavelength, where busy links and broken-up spectrum cost more',
  parameters: [
    weight('now', 0.6, "Weight of a link's present use in its price"),
    weight('mean', 4, "Weight of a link's running mean use in its price"),
    weight('neighbours', 0.9, 'Cost of each free slot next to the lightpath'),
    weight('leftovers', 0.08, 'Cost of each gap that it leaves too narrow for another like it'),
    weight('height', 0.1, 'Cost of lying high in the spectrum, for each squared hop of the mean shortest route'),
    { name: 'memory', kind: 'integer', default: 2000, min: 16, max: 1e9, help: 'Requests that the running mean spans' },
  ],
  create: (context, parameters) => new CheapestChoice(context, parameters),
};

class CheapestChoice implements Chooser {
  private readonly spectrum: Spectrum;
  private readonly nowWeight: number;
  private readonly meanWeight: number;
  private readonly neighbourCost: number;
  private readonly leftoverCost: number;
  /** The share by which a cost grows for each slot that it lies higher. */
  private readonly slope: number;
  private readonly samplesRemembered: number;
  /** Per lane: its running mean use, its price, and the slots in use when that was worked out. */
  private readonly meanUse: Float64Array;
  private readonly prices: Float64Array;
  private readonly pricedAt: Int32Array;
  private readonly trialSlots: Int32Array;
  private requests = 0;

  constructor({ spectrum, scenario }: PolicyContext, parameters: Parameters) {
    const { now, mean, neighbours, leftovers, height, memory } = parameters as Record<string, number>;
    this.spectrum = spectrum;
    this.nowWeight = now;
    this.meanWeight = mean;
    // Where every request takes one slot, any gap is as good as another.
    this.neighbourCost = scenario.hasWideRequests ? neighbours : 0;
    this.leftoverCost = leftovers;
    // The longer the routes, the harder it is to find slots free all the way, and the more tight packing is worth.
    this.slope = (height * scenario.meanHops ** 2) / spectrum.channels;
    this.samplesRemembered = memory / REQUESTS_A_SAMPLE;
    this.meanUse = new Float64Array(spectrum.used.length);
    this.prices = new Float64Array(spectrum.used.length);
    this.pricedAt = new Int32Array(spectrum.used.length);
    this.trialSlots = new Int32Array(2 * scenario.problem.network.nodeCount);
  }

  choose(data: Int32Array, list: number, firstSlots: Int32Array): number {
    if (this.requests++ % REQUESTS_A_SAMPLE === 0) this.sampleUse();
    let best = NO_CANDIDATE;
    let least = Infinity;
    for (let candidate = list + HEADER; candidate < data[list]; candidate = data[candidate]) {
      let cost = 0;
      let placed = 0;
      for (let segment = candidate + HEADER; segment < data[candidate] && cost < least; segment = data[segment]) {
        cost += this.place(data, segment, placed++, least - cost);
      }
      if (cost >= least) continue;
      best = candidate;
      least = cost;
      for (let at = 0; at < placed; at++) firstSlots[at] = this.trialSlots[at];
    }
    return best;
  }

  /** Puts the segment's cheapest first slot in `trialSlots[at]` and returns its cost; Infinity if none is under `limit`. */
  private place(data: Int32Array, segment: number, at: number, limit: number): number {
    const { spectrum, prices } = this;
    const width = data[segment + 1];
    let bareCost = 0;
    for (let hop = segment + HEADER; hop < data[segment]; hop++) bareCost += width * this.priceOf(data[hop]);
    if (bareCost >= limit) return Infinity;

    spectrum.findStarts(data, segment);
    // Inside a block both neighbours are free on every link, so its lower end always costs less.
    spectrum.keepEndsOfBlocks();
    let least = limit;
    for (let first = spectrum.nextStart(0); first !== NO_ROOM; first = spectrum.nextStart(first + 1)) {
      const heightFactor = 1 + this.slope * first;
      if (bareCost * heightFactor >= least) break;
      let cost = bareCost;
      for (let hop = segment + HEADER; hop < data[segment]; hop++)
        cost += prices[data[hop]] * this.wasteOn(data[hop], first, width);
      if (cost * heightFactor >= least) continue;
      least = cost * heightFactor;
      this.trialSlots[at] = first;
    }
    return least < limit ? least : Infinity;
  }

  /** In slots, what it costs to break up the lane's free spectrum there. */
  private wasteOn(lane: number, first: number, width: number): number {
    const { spectrum } = this;
    const below = spectrum.freeBit(lane, first - 1);
    const above = spectrum.freeBit(lane, first + width);
    let leftovers = 0;
    if (width > 1 && below === 1 && !spectrum.isOpen(lane, first - width, width)) leftovers++;
    if (width > 1 && above === 1 && !spectrum.isOpen(lane, first + width, width)) leftovers++;
    return this.neighbourCost * (below + above) + this.leftoverCost * leftovers;
  }

  private priceOf(lane: number): number {
    const { used, capacity } = this.spectrum;
    if (this.pricedAt[lane] !== used[lane]) {
      this.pricedAt[lane] = used[lane];
      const use = used[lane] / capacity[lane];
      this.prices[lane] = Math.exp(this.nowWeight * use + this.meanWeight * this.meanUse[lane]);
    }
    return this.prices[lane];
  }

  private sampleUse(): void {
    const { meanUse, spectrum } = this;
    const samples = Math.min(Math.ceil(this.requests / REQUESTS_A_SAMPLE), this.samplesRemembered);
    for (let lane = 0; lane < meanUse.length; lane++) {
      meanUse[lane] += (spectrum.used[lane] / Math.max(1, spectrum.capacity[lane]) - meanUse[lane]) / samples;
    }
    this.pricedAt.fill(-1);
  }
}
