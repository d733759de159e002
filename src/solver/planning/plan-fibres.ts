import { countLightpaths, type Blocked, type Design, type Lightpath, type Plan } from '../../model/design.ts';
import { withPlan, withPlanOutdated } from '../../model/edits/apply.ts';
import { InputError } from '../../model/input-error.ts';
import { LIMITS } from '../../model/limits.ts';
import { highestWavelength, lockedLightpaths } from '../../model/plan/plan.ts';
import { Random } from '../../model/random.ts';
import { provenByPrices } from '../../model/verify/certificate.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { counted } from '../../model/presentation/wording.ts';
import { isHighsError } from '../exact/program.ts';
import { compileProblem, type Problem } from '../problem.ts';
import { breaksLocks, fibresUsed, mostFibres, solveAmple, thinOut } from './ample.ts';
import { fibreCosts, totalCost, type CostMeasure } from './fibre-costs.ts';
import { fibreModel, flowsAreAffordable, type Market } from './fibre-model.ts';
import { Needs } from './needs.ts';
import type { FibreProposal } from './proposal.ts';
import { propose } from './propose.ts';
import { runTrial, solveTime, withAdded, type Workbench } from './trial.ts';

export const PLANNING_SECONDS = 20;

/** Costs closer than this share of the dearest fibre are equal. HiGHS is no more exact. */
const TOLERANCE = 1e-5;
/** A trial's first time limit. It doubles whenever every proposal has failed. */
const TRIAL_MS = { least: 10, perLightpath: 1 };
const MOST_FRUITLESS_ROUNDS = 4;
const MISSES_PER_ROUND = 6;

export interface FibreQuestion {
  channels: number;
  measure: CostMeasure;
  seconds?: number;
  seed?: number;
}

/** The cheapest new fibres found that fit the traffic in the channels. `report` hears of each improvement. */
export async function planFibres(
  given: Design,
  question: FibreQuestion,
  bench: Workbench,
  report?: (proposal: FibreProposal) => void,
): Promise<FibreProposal> {
  const { channels, measure, seconds = PLANNING_SECONDS, seed = 1 } = question;
  const deadline = bench.now() + 1000 * seconds;
  const locked = highestWavelength(lockedLightpaths(given));
  if (locked > channels) {
    throw new InputError(
      `No fibres fit this design in ${counted(channels, 'channel')}: a locked lightpath uses wavelength ${locked}. ` +
        'Unlock it, or allow more channels.',
    );
  }
  const design = { ...withPlanOutdated(given), channels };
  const market = { costs: fibreCosts(design, measure), most: mostFibres(design) };
  const milliseconds = Math.min(solveTime(design), (deadline - bench.now()) / 2);
  const ample = await solveAmple(design, market.most, { milliseconds, seed }, bench);
  const search = new FibreSearch({ design, hopeless: ample.hopeless, market, seed, deadline, report }, bench);
  return search.run(ample.lightpaths);
}

interface Task {
  design: Design;
  hopeless: Blocked[];
  market: Market;
  seed: number;
  deadline: number;
  report: ((proposal: FibreProposal) => void) | undefined;
}

/**
 * Proposes fibres that are cheaper than the best so far and meet every known need, and tries them with the main
 * optimiser. A failure's prices are a new need. Meanwhile HiGHS turns the needs into a bound and proposals of its own.
 */
class FibreSearch {
  private readonly task: Task;
  private readonly bench: Workbench;
  /** The design without its hopeless lightpaths. */
  private readonly design: Design;
  private readonly relaxed: Problem;
  private readonly needs: Needs;
  private readonly random: Random;
  private readonly tolerance: number;
  /** The costs, but with a trifle for a free fibre, so that none is added for nothing. */
  private readonly weights: number[];
  private readonly tried = new Set<string>();
  private readonly suggested: number[][] = [];
  private best!: Pick<FibreProposal, 'design' | 'added' | 'cost'>;
  private bound = 0;
  private patience: number;
  private failure: unknown;

  constructor(task: Task, bench: Workbench) {
    const { design, hopeless, market } = task;
    const lost = new Map(hopeless.map(({ demand, count }) => [demand, count]));
    const demands = design.demands.map((demand) => ({ ...demand, count: demand.count - (lost.get(demand.id) ?? 0) }));
    this.task = task;
    this.bench = bench;
    this.design = { ...design, demands: demands.filter((demand) => demand.count > 0) };
    this.relaxed = relax(this.design);
    this.needs = new Needs(this.design, this.relaxed);
    this.random = new Random(task.seed);
    this.tolerance = TOLERANCE * (Math.max(0, ...market.costs) || 1);
    this.weights = market.costs.map((cost) => cost || this.tolerance / LIMITS.fibres);
    this.patience = Math.max(TRIAL_MS.least, TRIAL_MS.perLightpath * countLightpaths(this.design));
  }

  async run(ample: Lightpath[]): Promise<FibreProposal> {
    const thin = thinOut(this.design, ample, this.weights);
    const withinLimit = fibresUsed(this.design, thin).every((count, link) => count <= this.task.market.most[link]);
    this.keep({ lightpaths: withinLimit ? thin : ample });
    this.needs.addCuts(this.random);
    this.raiseBound(this.needs.leastCost(this.task.market.costs));
    if (this.best.added.some(Boolean) && this.needs.list.length === 0) await this.attempt(this.weights.map(() => 0));

    const ended = new AbortController();
    const end = (): void => ended.abort();
    this.bench.signal?.addEventListener('abort', end, { signal: ended.signal });
    try {
      await this.improve(ended.signal);
    } finally {
      end();
    }
    await this.finishPlan();
    return this.proposal();
  }

  /** A trial ends at the first plan that fits. Time that is left goes to fewer wavelengths, and their bound. */
  private async finishPlan(): Promise<void> {
    const milliseconds = Math.min(solveTime(this.design), this.millisecondsLeft);
    if (milliseconds <= 0 || this.bench.signal?.aborted) return;
    const design = withAdded(this.design, this.best.added, this.best.design.plan.lightpaths);
    const trial = await runTrial(design, { milliseconds, seed: this.task.seed }, this.bench);
    if (trial.blocked === 0) this.keep(trial.plan());
  }

  private get millisecondsLeft(): number {
    return this.task.deadline - this.bench.now();
  }

  private get optimal(): boolean {
    return this.best.cost <= this.bound + this.tolerance;
  }

  private get over(): boolean {
    return this.optimal || this.millisecondsLeft <= 0 || Boolean(this.bench.signal?.aborted || this.failure);
  }

  private async improve(signal: AbortSignal): Promise<void> {
    const consulting = this.consultHighs(signal).catch((error: unknown) => {
      // The search stands without HiGHS, so its failing, or being ended with the search, is no fault.
      if (!isHighsError(error)) this.failure = error;
    });
    await this.descend();
    if (!this.over) await consulting;
    if (this.suggested.length > 0) await this.descend();
    if (this.failure) throw this.failure;
  }

  private async descend(): Promise<void> {
    /** The share of the gap to the bound that the next proposal is to close. */
    let ambition = 0.5;
    for (let misses = 0, rounds = 0; !this.over && rounds < MOST_FRUITLESS_ROUNDS;) {
      const { added: start, cost } = this.best;
      const budget = cost - Math.max(this.tolerance, ambition * (cost - this.bound));
      const market = { ...this.task.market, costs: this.weights };
      const added =
        this.suggested.pop() ??
        propose({ market, needs: this.needs.list, start, budget, tried: this.tried }, this.random);
      await (added ? this.attempt(added) : this.bench.breathe());
      if (this.best.cost < cost) [misses, rounds] = [0, 0];
      else ambition *= added ? 0.8 : 0.4;
      if (added || ++misses < MISSES_PER_ROUND) continue;
      [misses, rounds] = [0, rounds + 1];
      this.patience *= 2;
      this.tried.clear();
    }
  }

  private async attempt(added: number[]): Promise<void> {
    this.tried.add(added.join());
    if (totalCost(this.task.market.costs, added) > this.best.cost || breaksLocks(this.design, added)) return;
    const milliseconds = Math.max(1, Math.min(this.patience, this.millisecondsLeft));
    const trial = await runTrial(
      withAdded(this.design, added, this.best.design.plan.lightpaths),
      { milliseconds, seed: this.random.below(2 ** 30), untilDecided: true },
      this.bench,
    );
    if (trial.blocked === 0) return this.keep(trial.plan());
    if (trial.prices) this.needs.addPrices(trial.prices, added);
    this.raiseBound(this.needs.leastCost(this.task.market.costs));
  }

  /** First the needs alone, which is quick; then with the flows, for twice as long each time. */
  private async consultHighs(signal: AbortSignal): Promise<void> {
    const { design, relaxed, needs, bench, task } = this;
    const flows = flowsAreAffordable(relaxed) ? { design, relaxed } : undefined;
    for (let round = 0; bench.solveProgram && !this.over; round++) {
      const known = needs.list.length;
      const program = fibreModel(task.market, needs.list, round > 0 ? flows : undefined);
      const seconds = Math.min(4 ** round, (0.8 * this.millisecondsLeft) / 1000);
      const { status, values, lowerBound } = await bench.solveProgram(program, { seconds }, signal);
      if (status === 'infeasible' || signal.aborted) return;
      if (values) this.suggested.push(design.links.map((_, link) => Math.round(values[link])));
      this.raiseBound(lowerBound);
      const nothingNew = status === 'optimal' && needs.list.length === known && (round > 0 || !flows);
      if (nothingNew || seconds < 1) return;
    }
  }

  private raiseBound(proven: number): void {
    const bound = this.task.market.costs.every(Number.isInteger) ? Math.ceil(proven - this.tolerance) : proven;
    if (!(bound > this.bound)) return;
    this.bound = bound;
    this.task.report?.(this.proposal());
  }

  /** Takes lightpaths that carry all there is to carry, with just the fibres that they use. */
  private keep({ lightpaths, bound, madeBy }: Pick<Plan, 'lightpaths' | 'bound' | 'madeBy'>): void {
    const added = fibresUsed(this.design, lightpaths);
    const design = withAdded(this.task.design, added);
    const plan: Plan = { wavelengths: highestWavelength(lightpaths), lightpaths, blocked: this.task.hopeless, madeBy };
    const prices = bound?.prices ?? {};
    plan.bound = { value: provenByPrices(design, plan, prices), kind: 'prices', prices };
    const [fault] = verifyPlan(design, plan);
    if (fault) throw new Error(`The verifier refused the fibre planner's plan, so it was discarded. ${fault}`);
    this.best = { design: { ...withPlan(design, plan), plan }, added, cost: totalCost(this.task.market.costs, added) };
    this.task.report?.(this.proposal());
  }

  private proposal(): FibreProposal {
    return { ...this.best, lowerBound: this.optimal ? this.best.cost : this.bound, optimal: this.optimal };
  }
}

/** Every duct lit. The extra-hops limit then goes, since it is looser for any choice that leaves a duct dark. */
function relax(design: Design): Problem {
  const ducts = design.links.map(({ fibres }) => Number(fibres === 0));
  const routing = ducts.includes(1) ? { maxKm: design.routing?.maxKm } : design.routing;
  return compileProblem({ ...withAdded(design, ducts), routing });
}
