import { wavelengthsUsed, type Assignment } from '../model/plan/assignment.ts';
import type { Problem } from './problem.ts';

const PAST_ANY_PRICES = 2 ** 50;

/** A proven minimum for carrying every routable lightpath, whatever the channel limit. */
export interface Proof {
  value: number;
  kind: 'prices' | 'exact';
  /** Whole numbers, per lane. */
  prices?: Float64Array;
  /** Whole numbers, per resource (see bounds/junctions.ts), where those prove more. The kind is then `exact`. */
  junctions?: Float64Array;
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

  /** Whether no plan can carry more or, where that is the aim, use fewer wavelengths. */
  get settled(): boolean {
    if (this.blocked > 0) return this.blocked <= (this.proof.leastBlocked ?? 0);
    return this.problem.design.aim === 'length' || this.wavelengths <= this.proof.value;
  }

  /** The wavelengths within which the plan's routes may be shortened. */
  get usableWavelengths(): number {
    return this.problem.design.aim === 'length' ? this.problem.channels : this.wavelengths;
  }

  /** Takes a valid assignment if it blocks fewer lightpaths, or else is better by the design's aim. */
  offer(assignment: Assignment): boolean {
    const { design, lightpathCount, lockedWavelengths } = this.problem;
    let blocked = lightpathCount;
    for (const demand of assignment.demand) blocked -= design.demands[demand].protection ? 0.5 : 1;
    const wavelengths = Math.max(lockedWavelengths, wavelengthsUsed(assignment));

    const fewerWavelengths = this.wavelengths - wavelengths;
    const shorterRoutes = (): number => this.problem.costs.compare(this.assignment!, assignment);
    const gain =
      this.blocked - blocked ||
      (design.aim === 'length' ? shorterRoutes() || fewerWavelengths : fewerWavelengths || shorterRoutes());
    if (gain <= 0) return false;
    this.assignment = assignment;
    this.wavelengths = wavelengths;
    this.blocked = blocked;
    return true;
  }

  /** Takes a stronger proof, or an equal one that is easier to check. */
  prove(proof: Proof): boolean {
    const known = this.proof;
    const leastBlocked = Math.max(proof.leastBlocked ?? 0, known.leastBlocked ?? 0);
    if ((proof.value - known.value || effortToCheck(known) - effortToCheck(proof)) > 0) {
      this.proof = { ...proof, prices: proof.prices ?? known.prices, leastBlocked };
    } else if (leastBlocked > (known.leastBlocked ?? 0)) {
      this.proof = { ...known, leastBlocked };
    }
    return this.proof !== known;
  }
}

/** A cut is counted by hand, large prices need a program, junctions our verifier, and an exact search has to be run again. */
function effortToCheck({ kind, prices, junctions }: Proof): number {
  const total = (junctions ?? prices)?.reduce((sum, price) => sum + price, 0);
  if (junctions) return PAST_ANY_PRICES + total!;
  return kind === 'exact' || total === undefined ? Number.MAX_VALUE : total;
}
