import type { Incumbent } from '../incumbent.ts';
import type { Goal } from './repair.ts';

/** The first goal lies this far above the bound: near enough to be good, far enough to be quick. */
const FIRST_MARGIN = 0.025;

/**
 * Chooses the goals that lead from the first plan down to the bound. A rung is a number of wavelengths, and past the
 * channel limit, that limit plus a number of blocked lightpaths. It drops several rungs at once while that is easy.
 */
export class Ladder {
  private readonly best: Incumbent;
  private readonly channels: number;
  /** The highest rung that a repair has given up on. */
  private failed = 0;

  constructor(best: Incumbent, channels: number) {
    this.best = best;
    this.channels = channels;
  }

  next(): Goal {
    const { channels, floor, reached, failed } = this;
    let rung = Math.min(floor + Math.round((reached - floor) / 3), Math.ceil(floor * (1 + FIRST_MARGIN)));
    // Carrying everything comes first, as long as it may be possible.
    if (floor <= channels) rung = Math.min(rung, channels);
    if (failed >= floor) rung = Math.floor((failed + reached + 1) / 2);
    rung = Math.min(rung, reached - 1);
    return { wavelengths: Math.min(rung, channels), blocked: Math.max(0, rung - channels) };
  }

  /** Whether the goal is still better than the best plan, and not proven impossible. */
  isOpen(goal: Goal): boolean {
    return rungOf(goal) < this.reached && rungOf(goal) >= this.floor;
  }

  /** Gives up the goal if there is an easier one to try, and says whether there is. */
  retreatFrom(goal: Goal): boolean {
    if (rungOf(goal) === this.reached - 1) return false;
    this.failed = rungOf(goal);
    return true;
  }

  private get reached(): number {
    const { wavelengths, blocked } = this.best;
    return blocked > 0 ? this.channels + blocked : wavelengths;
  }

  private get floor(): number {
    const { value, leastBlocked = 0 } = this.best.proof;
    return value > this.channels || leastBlocked > 0 ? this.channels + Math.max(1, leastBlocked) : value;
  }
}

function rungOf({ wavelengths, blocked }: Goal): number {
  return wavelengths + blocked;
}
