import type { Design } from '../design.ts';

const WORD_BITS = 32;

/** Some wavelengths side by side on an arc: on a flexible grid, a lightpath's slots there. */
export interface Window {
  arc: number;
  /** The first, from 0. */
  wavelength: number;
  width: number;
}

/** The one place that says which of a link's fibres a hop takes. Fibres count from 1. */
export class FibreNumbering {
  private readonly isSimplex: boolean;
  /** Per lane and fibre, a bit for each wavelength that was taken. */
  private readonly taken: (Int32Array | undefined)[][];
  /** Per lane and wavelength, the last fibre that `give` gave out. */
  private readonly lastGiven: Uint16Array[];

  constructor({ links, traffic }: Pick<Design, 'links' | 'traffic'>) {
    this.isSimplex = traffic === 'simplex';
    this.taken = Array.from({ length: 2 * links.length }, () => []);
    this.lastGiven = Array<Uint16Array>(2 * links.length).fill(new Uint16Array());
  }

  take({ arc, wavelength, width }: Window, fibre: number): void {
    const fibres = this.taken[this.laneOf(arc)];
    const words = Math.ceil((wavelength + width) / WORD_BITS);
    let bits = fibres[fibre] ?? new Int32Array();
    if (bits.length < words) (bits = new Int32Array(2 * words)).set(fibres[fibre] ?? []);
    for (let at = wavelength; at < wavelength + width; at++) bits[at >> 5] |= 1 << at;
    fibres[fibre] = bits;
  }

  release({ arc, wavelength, width }: Window, fibre: number): void {
    const bits = this.taken[this.laneOf(arc)][fibre]!;
    for (let at = wavelength; at < wavelength + width; at++) bits[at >> 5] &= ~(1 << at);
  }

  isFree(window: Window, fibre: number): boolean {
    return this.nextTaken(window, fibre) >= window.wavelength + window.width;
  }

  /**
   * Of the first `fibres` that have room for the window, the one with least room above it, so that long gaps are saved.
   * If none has, the first one past them that has.
   */
  bestFit(window: Window, fibres: number): number {
    const used = this.taken[this.laneOf(window.arc)].length;
    let best = { fibre: 0, gapEnd: Infinity };
    for (let fibre = 1; best.fibre === 0 || (fibre <= fibres && fibre < used); fibre++) {
      const gapEnd = this.nextTaken(window, fibre);
      if (gapEnd >= window.wavelength + window.width && (best.fibre === 0 || gapEnd < best.gapEnd))
        best = { fibre, gapEnd };
    }
    return best.fibre;
  }

  /**
   * The quick way for a fixed grid, once everything settled has been taken: the first fibre that is neither taken nor
   * given. In an overloaded cell, the numbers run past the link's last fibre.
   */
  give(arc: number, wavelength: number): number {
    const { taken, lastGiven } = this;
    const lane = this.laneOf(arc);
    if (wavelength >= lastGiven[lane].length) {
      const wider = new Uint16Array(2 * wavelength + 2);
      wider.set(lastGiven[lane]);
      lastGiven[lane] = wider;
    }
    let fibre = lastGiven[lane][wavelength] + 1;
    while (fibre < taken[lane].length && ((taken[lane][fibre]?.[wavelength >> 5] ?? 0) >>> wavelength) & 1) fibre++;
    return (lastGiven[lane][wavelength] = fibre);
  }

  /** The first wavelength from the window's on that is taken; Infinity if none is. */
  private nextTaken({ arc, wavelength }: Window, fibre: number): number {
    const bits = this.taken[this.laneOf(arc)][fibre] ?? [];
    for (let word = wavelength >> 5, mask = -1 << wavelength; word < bits.length; word++, mask = -1) {
      const found = bits[word] & mask;
      if (found !== 0) return word * WORD_BITS + 31 - Math.clz32(found & -found);
    }
    return Infinity;
  }

  private laneOf(arc: number): number {
    return this.isSimplex ? arc : arc & ~1;
  }
}
