import type { Design } from '../design.ts';

/** Says which of a link's fibres each hop takes. Fibres and wavelengths count from 1. */
export class FibreNumbering {
  private readonly isSimplex: boolean;
  private readonly laneCount: number;
  /** By cell, the fibres that were pinned there. */
  private readonly pinned = new Map<number, number[]>();
  /** Per lane and wavelength, the last fibre that was given out. */
  private readonly lastGiven: Uint16Array[];

  constructor({ links, traffic }: Pick<Design, 'links' | 'traffic'>) {
    this.isSimplex = traffic === 'simplex';
    this.laneCount = 2 * links.length;
    this.lastGiven = Array<Uint16Array>(this.laneCount).fill(new Uint16Array());
  }

  /** Records a hop whose fibre is settled. Pin all such hops before any is given a fibre. */
  pin(arc: number, wavelength: number, fibre: number): void {
    const cell = wavelength * this.laneCount + this.laneOf(arc);
    this.pinned.set(cell, [...(this.pinned.get(cell) ?? []), fibre]);
  }

  /** Gives out the first fibre that is free. In an overloaded cell, the numbers run past the link's last fibre. */
  give(arc: number, wavelength: number): number {
    const { pinned, lastGiven } = this;
    const lane = this.laneOf(arc);
    if (wavelength >= lastGiven[lane].length) {
      const wider = new Uint16Array(2 * wavelength);
      wider.set(lastGiven[lane]);
      lastGiven[lane] = wider;
    }
    let fibre = lastGiven[lane][wavelength] + 1;
    while (pinned.size > 0 && pinned.get(wavelength * this.laneCount + lane)?.includes(fibre)) fibre++;
    return (lastGiven[lane][wavelength] = fibre);
  }

  private laneOf(arc: number): number {
    return this.isSimplex ? arc : arc & ~1;
  }
}
