import type { Network } from '../routing/network.ts';
import { HEADER } from './candidate-table.ts';

/** Stands for a first slot where there is none. */
export const NO_ROOM = -1;

const WORD_BITS = 32;
/** Words of zeros after each row, so that `firstFit` may read four from anywhere in it. */
const ROW_PADDING = 3;

/**
 * Which slots are free on each fibre, one bit each. On a fixed grid, read "wavelength" for "slot" here and in the
 * policies. Slots and fibres count from 0.
 *
 * Row `lane` has the slots that are free on some fibre of the lane. A lane of several fibres has a further row for each.
 */
export class Spectrum {
  readonly channels: number;
  /** Per lane, the slots that are taken or reserved on all its fibres together, and those that it has. */
  readonly used: Int32Array;
  readonly capacity: Int32Array;
  /** The answer of `findStarts`: a bit for each first slot. It has one more word, which stays 0. */
  readonly starts: Int32Array;
  private readonly words: number;
  private readonly rowWords: number;
  private readonly fibres: Int32Array;
  private readonly hasSeveralFibres: boolean;
  private readonly firstRow: Int32Array;
  private readonly free: Int32Array;
  private readonly laneStarts: Int32Array;
  private readonly fibreStarts: Int32Array;
  /** A segment of one hop, laid out as in a `CandidateTable`. */
  private readonly oneHop = Int32Array.of(HEADER + 1, 0, 0);
  private usesOfSlot: Int32Array | undefined;

  constructor({ laneCount, fibres }: Pick<Network, 'laneCount' | 'fibres'>, channels: number) {
    this.channels = channels;
    this.words = Math.ceil(channels / WORD_BITS);
    this.rowWords = this.words + ROW_PADDING;
    this.fibres = fibres;
    this.hasSeveralFibres = fibres.some((count) => count > 1);
    this.used = new Int32Array(laneCount);
    this.capacity = fibres.map((count) => count * channels);
    this.starts = new Int32Array(this.words + 1);
    this.laneStarts = new Int32Array(this.words + 1);
    this.fibreStarts = new Int32Array(this.words + 1);
    let rows = laneCount;
    this.firstRow = fibres.map((count, lane) => (count > 1 ? (rows += count) - count : lane));
    this.free = new Int32Array(rows * this.rowWords);
    for (let row = 0; row < rows; row++) if (row >= laneCount || fibres[row] > 0) this.flip(row, 0, channels);
  }

  /** The lowest first slot at which a segment of a `CandidateTable` fits on one fibre of each of its lanes. */
  firstFit(data: Int32Array, segment: number): number {
    const width = data[segment + 1];
    if (width > WORD_BITS || (width > 1 && this.hasSeveralFibres)) {
      this.findStarts(data, segment);
      return this.nextStart(0);
    }
    // Four words at a time, as in `keepRuns`. The last is read again, since a run may begin in it and end in the next.
    const { free, rowWords } = this;
    for (let word = 0; word < this.words; word += ROW_PADDING) {
      let first = -1;
      let second = -1;
      let third = -1;
      let fourth = -1;
      for (let hop = segment + HEADER; hop < data[segment]; hop++) {
        const offset = data[hop] * rowWords + word;
        first &= free[offset];
        second &= free[offset + 1];
        third &= free[offset + 2];
        fourth &= free[offset + 3];
      }
      for (let covered = 1; covered < width; covered *= 2) {
        const shift = Math.min(covered, width - covered);
        first &= (first >>> shift) | (second << (WORD_BITS - shift));
        second &= (second >>> shift) | (third << (WORD_BITS - shift));
        third &= (third >>> shift) | (fourth << (WORD_BITS - shift));
        fourth &= fourth >>> shift;
      }
      if (first !== 0) return word * WORD_BITS + lowestBit(first);
      if (second !== 0) return (word + 1) * WORD_BITS + lowestBit(second);
      if (third !== 0) return (word + 2) * WORD_BITS + lowestBit(third);
      if (fourth !== 0) return (word + 3) * WORD_BITS + lowestBit(fourth);
      if (word + ROW_PADDING + 1 >= this.words) break;
    }
    return NO_ROOM;
  }

  /** Whether the lane alone has `width` slots free on one fibre. */
  hasRoom(lane: number, width: number): boolean {
    this.oneHop[1] = width;
    this.oneHop[HEADER] = lane;
    return this.firstFit(this.oneHop, 0) !== NO_ROOM;
  }

  /** Sets `starts` to every first slot at which the segment fits. */
  findStarts(data: Int32Array, segment: number): void {
    const width = data[segment + 1];
    const { starts, words, laneStarts, fibreStarts, free } = this;
    if (width === 1 || !this.hasSeveralFibres) {
      for (let word = 0; word < words; word++) starts[word] = this.commonWord(data, segment, word);
      return keepRuns(starts, width);
    }
    starts.fill(-1, 0, words);
    for (let hop = segment + HEADER; hop < data[segment]; hop++) {
      const lane = data[hop];
      laneStarts.fill(0);
      for (let fibre = 0; fibre < this.fibres[lane]; fibre++) {
        const offset = (this.firstRow[lane] + fibre) * this.rowWords;
        for (let word = 0; word < words; word++) fibreStarts[word] = free[offset + word];
        keepRuns(fibreStarts, width);
        for (let word = 0; word < words; word++) laneStarts[word] |= fibreStarts[word];
      }
      for (let word = 0; word < words; word++) starts[word] &= laneStarts[word];
    }
  }

  /** Leaves in `starts` only the lowest and highest of each block of neighbours. */
  keepEndsOfBlocks(): void {
    const { starts, words } = this;
    for (let word = 0, below = 0; word < words; word++) {
      const bits = starts[word];
      const hasLower = (bits << 1) | (below >>> (WORD_BITS - 1));
      const hasHigher = (bits >>> 1) | (starts[word + 1] << (WORD_BITS - 1));
      starts[word] = bits & ~(hasLower & hasHigher);
      below = bits;
    }
  }

  /** The lowest of `starts` that is `from` or above. */
  nextStart(from: number): number {
    let word = from >> 5;
    let bits = this.starts[word] & (-1 << (from & 31));
    while (bits === 0) {
      if (++word >= this.words) return NO_ROOM;
      bits = this.starts[word];
    }
    return word * WORD_BITS + lowestBit(bits);
  }

  /** 1 if the slot is free on some fibre of the lane; 0 if not, or if it lies outside the grid. */
  freeBit(lane: number, slot: number): number {
    if (slot < 0 || slot >= this.channels) return 0;
    return (this.free[lane * this.rowWords + (slot >> 5)] >>> (slot & 31)) & 1;
  }

  /** Whether each of the slots lies in the grid, and is free on some fibre of the lane. */
  isOpen(lane: number, first: number, width: number): boolean {
    return first >= 0 && first + width <= this.channels && this.isFree(lane, first, width);
  }

  countFreeFibres(lane: number, first: number, width: number): number {
    let count = 0;
    for (let fibre = 0; fibre < this.fibres[lane]; fibre++) {
      if (this.isFree(this.firstRow[lane] + fibre, first, width)) count++;
    }
    return count;
  }

  /** Takes the slots on the lane's lowest fibre that has them free, and returns that fibre. There must be one. */
  take(lane: number, first: number, width: number): number {
    let fibre = 0;
    while (fibre < this.fibres[lane] - 1 && !this.isFree(this.firstRow[lane] + fibre, first, width)) fibre++;
    this.change(lane, fibre, first, width, 1);
    return fibre;
  }

  release(lane: number, fibre: number, first: number, width: number): void {
    this.change(lane, fibre, first, width, -1);
  }

  /** Takes one slot for good, if the lane has it free on that fibre. */
  close(lane: number, fibre: number, slot: number): void {
    const exists = slot < this.channels && fibre < this.fibres[lane];
    if (exists && this.isFree(this.firstRow[lane] + fibre, slot, 1)) this.change(lane, fibre, slot, 1, 1);
  }

  /** Per slot, the fibres of the network on which it is taken. That costs time, so it is kept only once asked for. */
  trackUses(): Int32Array {
    const countUses = (slot: number): number =>
      this.fibres.reduce((sum, count, lane) => sum + count - this.countFreeFibres(lane, slot, 1), 0);
    return (this.usesOfSlot ??= Int32Array.from({ length: this.channels }, (_, slot) => countUses(slot)));
  }

  private change(lane: number, fibre: number, first: number, width: number, sign: number): void {
    const { usesOfSlot } = this;
    this.flip(this.firstRow[lane] + fibre, first, width);
    this.used[lane] += sign * width;
    if (this.fibres[lane] > 1) this.mergeFibres(lane, first >> 5, (first + width - 1) >> 5);
    if (usesOfSlot) for (let slot = first; slot < first + width; slot++) usesOfSlot[slot] += sign;
  }

  private mergeFibres(lane: number, firstWord: number, lastWord: number): void {
    const { free } = this;
    for (let word = firstWord; word <= lastWord; word++) {
      let bits = 0;
      for (let fibre = 0; fibre < this.fibres[lane]; fibre++)
        bits |= free[(this.firstRow[lane] + fibre) * this.rowWords + word];
      free[lane * this.rowWords + word] = bits;
    }
  }

  private commonWord(data: Int32Array, segment: number, word: number): number {
    const { free } = this;
    let bits = -1;
    for (let hop = segment + HEADER; hop < data[segment]; hop++) bits &= free[data[hop] * this.rowWords + word];
    return bits;
  }

  private flip(row: number, first: number, width: number): void {
    const { free } = this;
    const offset = row * this.rowWords;
    let slot = first;
    for (; first + width - slot > WORD_BITS; slot = (slot | 31) + 1) free[offset + (slot >> 5)] ^= -1 << (slot & 31);
    // What is left lies in two words at most. Flipping no bits of the second is quicker than asking whether there are any.
    const bits = -1 >>> (WORD_BITS - (first + width - slot));
    free[offset + (slot >> 5)] ^= bits << (slot & 31);
    free[offset + (slot >> 5) + 1] ^= (bits >>> 1) >>> (31 - (slot & 31));
  }

  private isFree(row: number, first: number, width: number): boolean {
    const end = first + width;
    for (let slot = first; slot < end; slot = (slot | 31) + 1) {
      if ((maskFrom(slot, end) & ~this.free[row * this.rowWords + (slot >> 5)]) !== 0) return false;
    }
    return true;
  }
}

/** Within the word that holds `slot`, the bits from there up to `end`. */
function maskFrom(slot: number, end: number): number {
  return (-1 >>> (WORD_BITS - Math.min(end - slot, WORD_BITS))) << (slot & 31);
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Keeps the bits that begin a run of `width` set bits. Each pass doubles the length that is known to be set. */
function keepRuns(bits: Int32Array, width: number): void {
  for (let covered = 1; covered < width;) {
    const shift = Math.min(covered, width - covered, WORD_BITS - 1);
    for (let word = 0; word < bits.length - 1; word++) {
      bits[word] &= (bits[word] >>> shift) | (bits[word + 1] << (WORD_BITS - shift));
    }
    covered += shift;
  }
}
