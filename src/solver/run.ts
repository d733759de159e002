import type { Assignment } from '../model/plan/assignment.ts';
import type { Design, Plan } from '../model/design.ts';
import { InputError } from '../model/input-error.ts';
import { Random } from '../model/random.ts';
import { quickBound } from './bounds/quick-bound.ts';
import { buildPlan } from './build-plan.ts';
import { Incumbent, type Findings } from './incumbent.ts';
import type { Context, Environment, Method, Observation } from './method.ts';
import { findMethod } from './methods.ts';
import { Pace, type Search } from './pace.ts';
import { resolveParameters, type Parameters } from './parameters.ts';
import { compileProblem } from './problem.ts';

export const DEFAULT_SECONDS = 30;

/** After Stop or the time limit, tidying gets only this long, and none if the plan has too many hops to load in it. */
const HURRIED_POLISH = { milliseconds: 30, mostHops: 20_000 };

export interface RunOptions {
  method?: string;
  parameters?: Parameters;
  /** Time spent paused or held back by the speed control does not count. Default: none if `iterations` is set. */
  seconds?: number;
  iterations?: number;
  seed?: number;
  worker?: Context['worker'];
}

/** A run at one moment, for the views and the progress line. */
export interface Frame extends Omit<Observation, 'assignment'> {
  seconds: number;
  iterations: number;
  /** The best valid plan's wavelengths and blocked lightpaths, once there is one. */
  best?: { wavelengths: number; blocked: number };
  bound: number;
  assignment?: Assignment;
}

export interface RunResult {
  /** Verified. */
  plan: Plan;
  /** `finished`: the method came to its own end. `settled`: the plan met its bound. */
  ending: 'settled' | 'finished' | 'time' | 'iterations' | 'stopped';
  seconds: number;
  secondsToBest: number;
  iterations: number;
  notes: string[];
}

/** One method at work on one design, on one thread. Its owner calls `advance` until it is `done`. */
export class Run {
  done = false;
  private readonly method: Method;
  private readonly parameters: Parameters;
  private readonly context: Context;
  private readonly limits: { milliseconds: number; iterations: number };
  private readonly seed: number;
  private readonly abort = new AbortController();
  private readonly notes: string[] = [];
  private search: Search;
  private ending: RunResult['ending'] | undefined;
  private stopped = false;
  private elapsed = 0;
  private polishDeadline = Infinity;
  private bestSeen = { wavelengths: Infinity, blocked: Infinity, milliseconds: 0 };
  private shared: Findings = {};

  constructor(design: Design, options: RunOptions, environment: Environment) {
    const start = environment.now();
    const { iterations = Infinity, seconds = iterations === Infinity ? DEFAULT_SECONDS : Infinity } = options;
    this.limits = { milliseconds: seconds * 1000, iterations };
    this.seed = options.seed ?? 1;
    this.method = findMethod(options.method ?? 'auto');
    this.parameters = resolveParameters(this.method.name, this.method.parameters, options.parameters);
    const refusal = this.method.refusal?.(design, this.parameters);
    if (refusal) throw new InputError(refusal);

    const problem = compileProblem(design);
    const worker = options.worker ?? { index: 0, count: 1 };
    this.context = {
      problem,
      random: new Random(this.seed + worker.index * 0x10001),
      pace: new Pace(environment.now),
      best: new Incumbent(problem),
      environment,
      signal: this.abort.signal,
      secondsLeft: () => (this.limits.milliseconds - this.elapsed) / 1000,
      worker,
      note: (sentence) => this.notes.push(sentence),
    };
    this.search = this.boundThenSearch();
    this.elapsed = environment.now() - start;
  }

  get iterations(): number {
    return this.context.pace.iterations;
  }

  /** What `result` makes its plan from. */
  get bestAssignment(): Assignment | undefined {
    return this.context.best.assignment;
  }

  /**
   * Works for about `milliseconds`, or until it has made `iterations` more. A run never ends without a plan.
   * While the search waits for HiGHS this waits too, but no longer than `sleep` takes.
   */
  async advance(milliseconds: number, iterations = Infinity, sleep?: () => Promise<void>): Promise<void> {
    const { pace, best, environment } = this.context;
    const start = environment.now();
    if (this.ending) {
      const finished = pace.advance(this.search, milliseconds);
      this.done = finished || this.elapsed + environment.now() - start >= this.polishDeadline;
      if (this.done) this.search.return();
    } else {
      if (pace.awaited) await Promise.race(sleep ? [pace.awaited, sleep()] : [pace.awaited]);
      const lastIteration = Math.min(pace.iterations + iterations, this.limits.iterations);
      const overdue = !best.assignment && pace.iterations >= this.limits.iterations;
      const finished = pace.advance(
        this.search,
        milliseconds,
        overdue ? pace.iterations + 1 : lastIteration,
        () => best.settled && !this.method.keepsSchedule,
      );
      this.noticeEnding(finished, this.elapsed + environment.now() - start);
    }
    this.elapsed += environment.now() - start;
    if (best.wavelengths !== this.bestSeen.wavelengths || best.blocked !== this.bestSeen.blocked) {
      this.bestSeen = { wavelengths: best.wavelengths, blocked: best.blocked, milliseconds: this.elapsed };
    }
  }

  /** Asks for the end. Keep calling `advance`: a first plan may be due, and a moment of tidying. */
  stop(): void {
    this.stopped = true;
    this.polishDeadline = Math.min(this.polishDeadline, this.elapsed + HURRIED_POLISH.milliseconds);
    if (!this.ending) this.noticeEnding(false, this.elapsed);
  }

  frame(withAssignment: boolean): Frame {
    const { best, observe, problem, pace } = this.context;
    const kept = best.assignment;
    const fallback: Observation = { wavelengths: kept ? best.wavelengths : 0, assignment: kept && (() => kept) };
    const { assignment, ...observed } = (!this.ending && observe?.()) || fallback;
    const unroutable = problem.unroutable.reduce((sum, entry) => sum + entry.count, 0);
    return {
      ...observed,
      seconds: this.elapsed / 1000,
      iterations: pace.iterations,
      best: kept && { wavelengths: best.wavelengths, blocked: best.blocked + unroutable },
      bound: best.proof.value,
      assignment: withAssignment ? (assignment?.() ?? kept) : undefined,
    };
  }

  /** What has improved here since the last call, for the other workers; undefined if nothing has. */
  takeFindings(): Findings | undefined {
    const { assignment, proof } = this.context.best;
    const news: Findings = {};
    if (assignment !== this.shared.assignment) news.assignment = assignment;
    if (proof !== this.shared.proof) news.proof = proof;
    this.shared = { assignment, proof };
    return news.assignment || news.proof ? news : undefined;
  }

  receive({ assignment, proof }: Findings): void {
    const { best } = this.context;
    if (assignment && best.offer(assignment)) this.shared.assignment = best.assignment;
    if (proof && best.prove(proof)) this.shared.proof = best.proof;
  }

  /** Call once the run is done. */
  result(): RunResult {
    const { problem, best, pace } = this.context;
    const madeBy = { method: this.method.name, parameters: this.parameters, seed: this.seed };
    return {
      plan: buildPlan(problem, best, madeBy),
      ending: this.ending!,
      seconds: this.elapsed / 1000,
      secondsToBest: this.bestSeen.milliseconds / 1000,
      iterations: pace.iterations,
      notes: this.notes,
    };
  }

  private *boundThenSearch(): Search {
    const { context, method } = this;
    if (!method.cooperative && !context.best.proof.prices) yield* quickBound(context, () => this.stopped);
    yield* method.run(context, this.parameters);
  }

  private noticeEnding(finished: boolean, elapsed: number): void {
    const { best, pace } = this.context;
    if (!best.assignment) {
      if (finished) throw new Error(`Method ${this.method.name} ended without a plan.`);
      return;
    }
    if (best.settled && (finished || !this.method.keepsSchedule)) this.ending = 'settled';
    else if (finished) this.ending = 'finished';
    else if (this.stopped) this.ending = 'stopped';
    else if (pace.iterations >= this.limits.iterations) this.ending = 'iterations';
    else if (elapsed >= this.limits.milliseconds) this.ending = 'time';
    else return;

    // Closing the generator runs its `finally` blocks, where a method can say how far it got.
    this.search.return();
    this.abort.abort();
    pace.awaited = undefined;
    this.polishDeadline = Math.min(
      this.polishDeadline,
      Math.max(this.limits.milliseconds, elapsed + HURRIED_POLISH.milliseconds),
    );
    const isHurried = this.stopped || elapsed >= this.limits.milliseconds;
    const tidies =
      this.context.worker.index === 0 && !(isHurried && best.assignment.arc.length > HURRIED_POLISH.mostHops);
    if (tidies && this.method.polish) this.search = this.method.polish(this.context);
    else this.done = true;
  }
}

/** Runs to the end without giving the thread back: for tests, and for callers that are in a worker already. */
export async function runToEnd(design: Design, options: RunOptions, environment: Environment): Promise<RunResult> {
  const run = new Run(design, options, environment);
  while (!run.done) await run.advance(20);
  return run.result();
}
