import type { Placed } from '../../model/plan/assignment.ts';
import type { Segment } from '../../model/plan/segment.ts';
import type { Problem } from '../problem.ts';
import type { Network } from '../routing/network.ts';

export function highestOf({ wavelength }: Placed): number {
  let highest = 0;
  for (let hop = 0; hop < wavelength.length; hop++) highest = Math.max(highest, wavelength[hop]);
  return highest;
}

export const WORD_BITS = 32;

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The one record of what is occupied: the load of each cell, and which are full. Each lane grows with the wavelengths used on it. */
export class Occupancy {
  /** Per lane, one bit per wavelength. Wavelengths past its end are free. */
  private readonly full: Int32Array[];
  private readonly network: Network;
  private readonly load: Uint16Array[];
  /** Per lane, how many words at the start are wholly full. */
  private readonly fullWords: Int32Array;

  constructor({ network, closures }: Problem) {
    this.network = network;
    this.full = Array<Int32Array>(network.laneCount).fill(new Int32Array());
    this.load = Array<Uint16Array>(network.laneCount).fill(new Uint16Array());
    this.fullWords = new Int32Array(network.laneCount);
    for (const { lane, wavelength, fibres } of closures) this.change(lane, wavelength, fibres);
  }

  take({ arcs, wavelength }: Placed): void {
    for (let hop = 0; hop < arcs.length; hop++) this.change(arcs[hop] >> this.network.laneShift, wavelength[hop], 1);
  }

  release({ arcs, wavelength }: Placed): void {
    for (let hop = 0; hop < arcs.length; hop++) this.change(arcs[hop] >> this.network.laneShift, wavelength[hop], -1);
  }

  isFree(arc: number, wavelength: number): boolean {
    return ((this.freeWord(arc, wavelength >> 5) >>> wavelength) & 1) === 1;
  }

  /** Whether a segment of the route has room from `wavelength` up, for its whole width. */
  fits(arcs: ArrayLike<number>, { start, end, width }: Segment, wavelength: number): boolean {
    for (let hop = start; hop < end; hop++) {
      for (let at = wavelength; at < wavelength + width; at++) if (!this.isFree(arcs[hop], at)) return false;
    }
    return true;
  }

  /** The fibres that are taken or closed at this wavelength. */
  loadOn(arc: number, wavelength: number): number {
    return this.load[arc >> this.network.laneShift][wavelength] ?? 0;
  }

  hasRoomFor({ arcs, wavelength }: Placed): boolean {
    for (let hop = 0; hop < arcs.length; hop++) if (!this.isFree(arcs[hop], wavelength[hop])) return false;
    return true;
  }

  /** The bits of the wavelengths from 32 × `word` on that have room on the arc. */
  freeWord(arc: number, word: number): number {
    const full = this.full[arc >> this.network.laneShift];
    return word < full.length ? ~full[word] : -1;
  }

  /** One bit per wavelength that has no room on the arc, in at least this many words. */
  fullBits(arc: number, words: number): Int32Array {
    const lane = arc >> this.network.laneShift;
    if (this.full[lane].length < words) this.widen(lane, words);
    return this.full[lane];
  }

  /** One bit for each of the first `wavelengths`. */
  bitsBelow(wavelengths: number): Int32Array<ArrayBuffer> {
    const bits = new Int32Array(Math.ceil(wavelengths / WORD_BITS)).fill(-1);
    if (wavelengths % WORD_BITS > 0) bits[bits.length - 1] = ~(-1 << wavelengths);
    return bits;
  }

  /** How many of the first `wavelengths` have room on the lane. */
  countFree(lane: number, wavelengths: number): number {
    return (
      wavelengths - this.load[lane].subarray(0, wavelengths).filter((load) => load >= this.network.fibres[lane]).length
    );
  }

  /** The lowest wavelength that has room on every arc. */
  firstFit(arcs: readonly number[]): number {
    let word = arcs.reduce((most, arc) => Math.max(most, this.fullWords[arc >> this.network.laneShift]), 0);
    for (; ; word++) {
      let free = -1;
      for (let hop = 0; hop < arcs.length && free !== 0; hop++) free &= this.freeWord(arcs[hop], word);
      if (free !== 0) return word * WORD_BITS + lowestBit(free);
    }
  }

  private change(lane: number, wavelength: number, lightpaths: number): void {
    const word = wavelength >> 5;
    if (word >= this.full[lane].length) this.widen(lane, Math.ceil(1.5 * (word + 1)));
    const full = this.full[lane];
    if ((this.load[lane][wavelength] += lightpaths) >= this.network.fibres[lane]) {
      full[word] |= 1 << wavelength;
      while (this.fullWords[lane] < full.length && full[this.fullWords[lane]] === -1) this.fullWords[lane]++;
    } else {
      full[word] &= ~(1 << wavelength);
      this.fullWords[lane] = Math.min(this.fullWords[lane], word);
    }
  }

  private widen(lane: number, words: number): void {
    const [full, load] = [new Int32Array(words), new Uint16Array(words * WORD_BITS)];
    full.set(this.full[lane]);
    load.set(this.load[lane]);
    this.full[lane] = full;
    this.load[lane] = load;
  }
}
