import type { Assignment } from '../model/assignment.ts';
import type { Problem } from './problem.ts';

/** A proven minimum for carrying every routable lightpath, whatever the channel limit. */
export interface Proof {
  value: number;
  kind: 'prices' | 'exact';
  /** Whole numbers, per lane. */
  prices?: Float64Array;
  /** How many lightpaths the channel limit is proven to block. */
  leastBlocked?: number;
}

/** What one worker tells the others. */
export interface Findings {
  assignment?: Assignment;
  proof?: Proof;
}

/** The best valid assignment and the best proof so far. Both only improve. */
export class Incumbent {
  assignment: Assignment | undefined;
  wavelengths = Infinity;
  /** Routable lightpaths that the assignment leaves out. */
  blocked = Infinity;
  proof: Proof;
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.proof = { value: problem.lockedWavelengths, kind: 'prices' };
  }

  /** Whether nothing better can exist. */
  get settled(): boolean {
    if (this.blocked > 0) return this.blocked <= (this.proof.leastBlocked ?? 0);
    return this.wavelengths <= this.proof.value;
  }

  /** Takes a valid assignment if it blocks fewer lightpaths, or else uses fewer wavelengths, or else fewer hops. */
  offer(assignment: Assignment): boolean {
    const { design, lightpathCount, lockedWavelengths } = this.problem;
    let blocked = lightpathCount;
    for (const demand of assignment.demand) blocked -= design.demands[demand].protection ? 0.5 : 1;
    let wavelengths = lockedWavelengths;
    for (const wavelength of assignment.wavelength) if (wavelength >= wavelengths) wavelengths = wavelength + 1;

    const hopsSaved = (this.assignment?.arc.length ?? 0) - assignment.arc.length;
    if ((this.blocked - blocked || this.wavelengths - wavelengths || hopsSaved) <= 0) return false;
    this.assignment = assignment;
    this.wavelengths = wavelengths;
    this.blocked = blocked;
    return true;
  }

  /** Takes a stronger proof. At equal value a certificate wins, since anyone can check it. */
  prove(proof: Proof): boolean {
    const known = this.proof;
    const isCertificate = ({ kind, prices }: Proof): number => Number(kind === 'prices' && prices !== undefined);
    const leastBlocked = Math.max(proof.leastBlocked ?? 0, known.leastBlocked ?? 0);
    if ((proof.value - known.value || isCertificate(proof) - isCertificate(known)) > 0) {
      this.proof = { ...proof, prices: proof.prices ?? known.prices, leastBlocked };
    } else if (leastBlocked > (known.leastBlocked ?? 0)) {
      this.proof = { ...known, leastBlocked };
    }
    return this.proof !== known;
  }
}
