import type { Design } from '../../model/design.ts';
import { Random } from '../../model/random.ts';
import { Pricing } from '../../solver/bounds/pricing.ts';
import { Incumbent } from '../../solver/incumbent.ts';
import { finish } from '../../solver/pace.ts';
import { compileProblem } from '../../solver/problem.ts';
import { Corridors } from '../../solver/search/corridors.ts';
import { Guidance } from '../../solver/search/guidance.ts';
import { Repair } from '../../solver/search/repair.ts';
import { kernelSweepMaker } from '../../solver/search/sweep-kernel.ts';
import { SweepTwin } from '../../solver/search/sweep-twin.ts';
import type { SweepMaker } from '../../solver/search/sweep.ts';
import { PENALTY_SETTINGS } from '../../solver/search/penalty-settings.ts';

const WARM_UP_MOVES = 20_000;
const TIMED_MOVES = 150_000;

/** Moves a second at `wavelengths`, which must be too few to reach. Kernel and twin make the very same moves. */
export function moveRate(design: Design, wavelengths: number, sweep: 'kernel' | 'twin'): number {
  const problem = compileProblem(design);
  const pricing = new Pricing(problem, new Incumbent(problem));
  finish(pricing.start());
  finish(pricing.guideFully());
  const guidance = new Guidance(problem, pricing);
  const corridors = new Corridors(problem, guidance, false);
  const makeSweep: SweepMaker = sweep === 'kernel' ? kernelSweepMaker() : (shape) => new SweepTwin(shape);
  const repair = new Repair(
    { problem, guidance, corridors, converting: false, makeSweep, random: new Random(1) },
    { wavelengths, blocked: 0 },
  );
  repair.cells.setPenalties(PENALTY_SETTINGS[0]);
  finish(repair.begin());
  const move = (count: number): void => {
    for (let made = 0; made < count; made += 1000) repair.run(1000);
  };
  move(WARM_UP_MOVES);
  const start = performance.now();
  move(TIMED_MOVES);
  return TIMED_MOVES / ((performance.now() - start) / 1000);
}
