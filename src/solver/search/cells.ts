import type { PenaltySettings } from './penalty-settings.ts';
import type { Problem } from '../problem.ts';
import type { Guidance } from './guidance.ts';
import { UNREACHED } from './sweep.ts';

/** Weights fade once per this many additions to a weight, per cell. */
const FADE_INTERVAL = 0.2;
/** Dear enough to be a last resort, with room left for a route through several such cells. */
const HIGHEST_COST = 30_000;

/**
 * Every (lane, wavelength): how much room it has left, and what entering it costs. A cell that stays overloaded gains
 * weight, which pushes lightpaths out of it and keeps others away for a while. Weights fade, or all would be heavy.
 *
 * A full cell also costs in proportion to the hops of its occupant, the lightpath that would have to make way. Overloads
 * thus pass from long lightpaths to short ones, which fit the gaps that are left.
 */
export class Cells {
  readonly rowLength: number;
  /** Fibres minus lightpaths; negative when overloaded. */
  readonly room: Int16Array;
  /** The overloaded cells, in the first `overloadedCount` places. */
  readonly overloaded: Int32Array;
  overloadedCount = 0;
  private readonly placeInOverloaded: Int32Array;
  private readonly weight: Float32Array;
  private readonly cost: Uint16Array;
  private readonly laneLength: Float64Array;
  private wavelengths: number;
  private readonly occupantHops: Uint16Array;
  private readonly guidance: Guidance;
  private stepsToFade: number;
  private settings: PenaltySettings | undefined;
  // The penalty settings, on the scale of costs.
  private costPerOccupantHop = 0;
  private weightStep = 0;
  private freeCellShare = 0;
  private decay = 1;

  constructor({ network, closures }: Problem, guidance: Guidance, wavelengths: number, cost: Uint16Array) {
    this.rowLength = cost.length / network.laneCount;
    this.cost = cost;
    this.wavelengths = wavelengths;
    this.guidance = guidance;
    this.laneLength = guidance.laneLength;
    this.stepsToFade = this.stepsPerFade;
    this.occupantHops = new Uint16Array(cost.length);
    this.room = new Int16Array(cost.length);
    this.weight = new Float32Array(cost.length);
    this.overloaded = new Int32Array(cost.length);
    this.placeInOverloaded = new Int32Array(cost.length);

    // A cell with no fibre to offer has the cost UNREACHED, which marks it as closed.
    network.fibres.forEach((fibres, lane) => {
      const [first, end] = [lane * this.rowLength, lane * this.rowLength + wavelengths];
      this.room.fill(fibres, first, end);
      cost.fill(fibres > 0 ? Math.min(this.laneLength[lane], HIGHEST_COST) : UNREACHED, first, end);
      cost.fill(UNREACHED, end, first + this.rowLength);
    });
    for (const { lane, wavelength, fibres } of closures) {
      const cell = lane * this.rowLength + wavelength;
      if (wavelength < wavelengths && (this.room[cell] -= fibres) <= 0) cost[cell] = UNREACHED;
    }
  }

  /** Closes the cells from this wavelength up, which must be empty, and forgets all weights. */
  narrowTo(wavelengths: number): void {
    const { cost, rowLength } = this;
    for (let first = 0; first < cost.length; first += rowLength)
      cost.fill(UNREACHED, first + wavelengths, first + rowLength);
    this.wavelengths = wavelengths;
    this.fade(0);
  }

  setPenalties(settings: PenaltySettings): void {
    if (settings === this.settings) return;
    const { eviction, weightStep, freeCellShare, decay } = (this.settings = settings);
    const { unit, meanHops } = this.guidance;
    this.costPerOccupantHop = (eviction * unit) / meanHops;
    this.weightStep = weightStep * unit;
    this.freeCellShare = freeCellShare;
    this.decay = decay;
    this.fade();
  }

  enter(cell: number, lane: number, occupantHops: number): void {
    this.occupantHops[cell] = occupantHops;
    if (--this.room[cell] === -1) {
      this.placeInOverloaded[cell] = this.overloadedCount;
      this.overloaded[this.overloadedCount++] = cell;
    }
    this.reprice(cell, lane);
  }

  leave(cell: number, lane: number, occupantHops: number): void {
    this.occupantHops[cell] = occupantHops;
    if (++this.room[cell] === 0) {
      const last = this.overloaded[--this.overloadedCount];
      this.overloaded[this.placeInOverloaded[cell]] = last;
      this.placeInOverloaded[last] = this.placeInOverloaded[cell];
    }
    this.reprice(cell, lane);
  }

  addWeight(cell: number): void {
    this.weight[cell] += this.weightStep;
    this.reprice(cell, (cell / this.rowLength) | 0);
    if (--this.stepsToFade === 0) this.fade();
  }

  /** Lightpaths beyond the fibres, summed over cells. */
  countOverloads(): number {
    return this.overloaded.subarray(0, this.overloadedCount).reduce((sum, cell) => sum - this.room[cell], 0);
  }

  private reprice(cell: number, lane: number): void {
    const room = this.room[cell];
    const weight = this.weight[cell];
    const penalty =
      room > 0
        ? this.freeCellShare * weight
        : (1 - room) * (this.costPerOccupantHop * this.occupantHops[cell] + weight);
    this.cost[cell] = Math.min(this.laneLength[lane] + penalty, HIGHEST_COST);
  }

  private get stepsPerFade(): number {
    return Math.ceil(this.laneLength.length * this.wavelengths * FADE_INTERVAL);
  }

  private fade(decay = this.decay): void {
    const { weight, room, cost, rowLength, wavelengths } = this;
    for (let lane = 0; lane < this.laneLength.length; lane++) {
      for (let cell = lane * rowLength, end = cell + wavelengths; cell < end; cell++) {
        // Most cells of a large design are never written to, and so take no memory.
        if (weight[cell] !== 0) weight[cell] *= decay;
        else if (room[cell] > 0) continue;
        if (cost[cell] !== UNREACHED) this.reprice(cell, lane);
      }
    }
    this.stepsToFade = this.stepsPerFade;
  }
}
