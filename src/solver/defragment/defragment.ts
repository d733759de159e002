import { byId, type Design, type Lightpath } from '../../model/design.ts';
import { InputError } from '../../model/input-error.ts';
import { channelCount, channelLimit, gridOf } from '../../model/optics/grid.ts';
import { highestWavelength } from '../../model/plan/plan.ts';
import { demandName } from '../../model/presentation/wording.ts';
import { quickBound } from '../bounds/quick-bound.ts';
import { Incumbent } from '../incumbent.ts';
import { finish } from '../pace.ts';
import { compileProblem } from '../problem.ts';
import { leastMovesToFit, makeRoom } from './fit-demand.ts';
import { lowerTo, MOST_DEPTH, routesAbove, type Lowering } from './free-spectrum.ts';
import { MoveSearch, type MoveRules, type Shift } from './search.ts';
import { applyMoves, crowdedOutDemands, type Defragmentation, type Move } from './steps.ts';

export const DEFRAGMENT_SECONDS = 10;
/** The most of the time that goes to proving how few wavelengths any plan needs. */
const BOUND_SHARE = 0.3;

type Stage = Pick<Lowering, 'mostDepth' | 'slides'>;

/** Each goes as far as it can before the next begins, since long chains cost time and sliding costs moves. */
const STAGES: Stage[] = [
  { mostDepth: 0, slides: false },
  { mostDepth: 1, slides: false },
  { mostDepth: 2, slides: false },
  { mostDepth: 1, slides: true },
  { mostDepth: MOST_DEPTH, slides: true },
];

export interface DefragmentQuestion extends MoveRules {
  /** The id of a blocked demand, one lightpath of which is to be fitted. Without it, the aim is to free spectrum. */
  demand?: string;
  /** Propose no more moves than this. */
  mostMoves?: number;
  seconds?: number;
}

interface Clock {
  now: () => number;
}

/**
 * Proposes moves for a verified plan in service: any lightpath may move, locked or not. Each report is a whole answer,
 * better than the last, and the verifier has passed the plan that it leads to.
 */
export function defragment(
  design: Design,
  question: DefragmentQuestion,
  clock: Clock,
  report?: (answer: Defragmentation) => void,
): Defragmentation {
  const seconds = question.seconds ?? DEFRAGMENT_SECONDS;
  const deadline = clock.now() + 1000 * seconds;
  const isLate = (): boolean => clock.now() > deadline;
  if (question.demand !== undefined) return fitDemand(design, question.demand, question, isLate);

  const before = design.plan!.wavelengths;
  const boundBy = clock.now() + 1000 * BOUND_SHARE * seconds;
  const leastWavelengths = proveLeastWavelengths(design, () => clock.now() > boundBy);
  const search = new MoveSearch(design, before, question);
  const { mostMoves = Infinity } = question;
  let answer: Defragmentation = { moves: [], before, after: before, leastWavelengths, leastMoves: 0 };
  let shifts: Shift[] = [];

  function reach(ceiling: number, stage: Stage): boolean {
    if (routesAbove(search, ceiling).length > mostMoves) return false;
    const found = lowerTo(search, { ...stage, ceiling, isLate }, shifts);
    if (!found || found.length > mostMoves) return false;
    shifts = found;
    const moves = movesOf(search, shifts);
    const after = applyMoves(design, { moves }).plan!.wavelengths;
    answer = { ...answer, moves, after, leastMoves: routesAbove(search, after).length };
    report?.(answer);
    return true;
  }

  // The goal falls by a stride that doubles until the first failure, and from then on halves.
  const floor = Math.max(1, leastWavelengths);
  for (const stage of STAGES) {
    for (let stride = 1, growth = 2; stride >= 1 && answer.after > floor && !isLate();) {
      stride = Math.min(stride, answer.after - floor);
      if (reach(answer.after - stride, stage)) stride *= growth;
      else [stride, growth] = [Math.floor(stride / 2), 1];
    }
  }
  return answer;
}

function fitDemand(
  design: Design,
  demand: string,
  question: DefragmentQuestion,
  isLate: () => boolean,
): Defragmentation {
  const { lightpaths, wavelengths: before } = design.plan!;
  if (!crowdedOutDemands(design).includes(demand)) {
    const known = byId(design.demands).get(demand);
    throw new InputError(
      `Demand ${known ? demandName(design, known) : `"${demand}"`} is not blocked for want of room. Choose one that is.`,
    );
  }
  const limit = channelLimit(design) < Infinity ? channelLimit(design) : channelCount(gridOf(design));
  const search = new MoveSearch(design, Math.max(before, limit), question);
  const fresh = search.enrol(lightpaths.length, demand);
  const shifts = makeRoom(search, fresh, isLate) ?? [];
  const moves = movesOf(search, shifts);
  const nothing = { moves: [], demand, before, after: before, leastWavelengths: 0, leastMoves: 0 };
  if (shifts.length === 0 || moves.length > (question.mostMoves ?? Infinity)) return nothing;

  // No later move touches the new routes' places, so they can be set up last.
  const [working, backup] = fresh.map((route) => shifts.find((shift) => shift.route === route)!.to);
  const added: Lightpath = { demand, hops: working.hops, ...(backup && { backup: backup.hops }) };
  if (lightpaths.some(({ locked }) => locked)) added.locked = true;
  const after = highestWavelength(applyMoves(design, { moves, added }).plan!.lightpaths);
  return { ...nothing, moves, added, after, leastMoves: leastMovesToFit(search, fresh[0], isLate) };
}

function movesOf({ routes }: MoveSearch, shifts: readonly Shift[]): Move[] {
  return shifts.flatMap(({ route, from, to, makeBeforeBreak }) => {
    const { lightpath, part } = routes[route];
    return from ? { lightpath, part, from: from.hops, to: to.hops, makeBeforeBreak } : [];
  });
}

/** The price bound for the lightpaths that the plan carries, with none of them locked. */
function proveLeastWavelengths(design: Design, isLate: () => boolean): number {
  const counts = new Map<string, number>();
  for (const { demand } of design.plan!.lightpaths) counts.set(demand, (counts.get(demand) ?? 0) + 1);
  const demands = design.demands.flatMap((demand) =>
    counts.has(demand.id) ? { ...demand, count: counts.get(demand.id)! } : [],
  );
  if (demands.length === 0) return 0;
  const { plan: _plan, outdated: _outdated, channels: _channels, aim: _aim, ...network } = design;
  const problem = compileProblem({ ...network, demands });
  const best = new Incumbent(problem);
  finish(quickBound({ problem, best }, isLate));
  return best.proof.value;
}
