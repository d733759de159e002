import type { Environment } from './method.ts';
import { Pace, type Search } from './pace.ts';

export const DEFAULT_SECONDS = 30;
/** A busy thread hears no messages, so this is how long Stop or an edit may have to wait. */
export const SLICE_MS = 10;
/** After Stop or the time limit, polishing gets only this long. */
const HURRIED_POLISH_MS = 30;

export interface Limits {
  /** Time spent paused or held back by the speed control does not count. Default: none if `iterations` is set. */
  seconds?: number;
  iterations?: number;
}

/** `finished`: the search came to its own end. `settled`: its answer met its bound. */
export type Ending = 'settled' | 'finished' | 'time' | 'iterations' | 'stopped';

/** A search, and what its driver needs to know of it. */
export interface Driven {
  search: Search;
  /** No limit ends a search before it has an answer. */
  hasAnswer: () => boolean;
  isSettled?: () => boolean;
  /** It goes on to its own end even when it is settled. */
  keepsSchedule?: boolean;
  /** Called as the search ends, for work on its answer that counts no iterations. */
  polish?: (isHurried: boolean) => Search | undefined;
}

/** The one way to run a search: in slices of time, until it ends or meets a limit. */
export class Driver {
  done = false;
  readonly pace: Pace;
  protected ending: Ending | undefined;
  protected stopped = false;
  protected readonly environment: Environment;
  private readonly limits: { milliseconds: number; iterations: number };
  private readonly createdAt: number;
  private driven!: Driven;
  private polishing: Search | undefined;
  private polishDeadline = Infinity;
  private elapsed = 0;

  constructor(limits: Limits, environment: Environment) {
    const { iterations = Infinity, seconds = iterations === Infinity ? DEFAULT_SECONDS : Infinity } = limits;
    this.limits = { milliseconds: seconds * 1000, iterations };
    this.environment = environment;
    this.pace = new Pace(environment.now);
    this.createdAt = environment.now();
  }

  get seconds(): number {
    return this.elapsed / 1000;
  }

  get secondsLeft(): number {
    return (this.limits.milliseconds - this.elapsed) / 1000;
  }

  /** The time that it took to set the search up counts against the limit. */
  start(driven: Driven): void {
    this.driven = driven;
    this.elapsed = this.environment.now() - this.createdAt;
  }

  /** Runs to the end. `beforeSlice` may call `stop`, and may return the most iterations for the slice: 0 skips it. */
  async drive(beforeSlice?: () => Promise<number | void> | number | void, milliseconds = SLICE_MS): Promise<this> {
    const { now, sleep } = this.environment;
    while (!this.done) {
      const iterations = (await beforeSlice?.()) ?? Infinity;
      if (iterations === 0 || this.done) continue;
      if (this.pace.awaited) {
        const start = now();
        await Promise.race(sleep ? [this.pace.awaited, sleep(SLICE_MS)] : [this.pace.awaited]);
        this.elapsed += now() - start;
      }
      this.advance(milliseconds, iterations);
    }
    return this;
  }

  /** One slice: about `milliseconds` of work, or `iterations` more. */
  advance(milliseconds = SLICE_MS, iterations = Infinity): void {
    const { pace, limits, polishing, environment } = this;
    const { search, hasAnswer, isSettled, keepsSchedule } = this.driven;
    const start = environment.now();
    const isSpent = (): boolean => pace.iterations >= limits.iterations;
    const enough = (): boolean => (!keepsSchedule && isSettled?.()) || (isSpent() && hasAnswer());
    const lastIteration = isSpent() ? pace.iterations + 1 : Math.min(pace.iterations + iterations, limits.iterations);
    const finished = polishing
      ? pace.advance(polishing, milliseconds)
      : pace.advance(search, milliseconds, lastIteration, enough);
    this.elapsed += environment.now() - start;
    if (!polishing) return this.noticeEnding(finished);
    this.done = finished || this.elapsed >= this.polishDeadline;
    if (this.done) polishing.return();
  }

  /** Asks for the end. Keep driving: a first answer may be due, and a moment of polishing. */
  stop(): void {
    this.stopped = true;
    this.polishDeadline = Math.min(this.polishDeadline, this.elapsed + HURRIED_POLISH_MS);
    if (!this.ending) this.noticeEnding(false);
  }

  private noticeEnding(finished: boolean): void {
    const { pace, limits, elapsed } = this;
    const { search, hasAnswer, isSettled, keepsSchedule, polish } = this.driven;
    if (!hasAnswer()) {
      if (finished) throw new Error('The search ended without an answer.');
      return;
    }
    if (isSettled?.() && (finished || !keepsSchedule)) this.ending = 'settled';
    else if (finished) this.ending = 'finished';
    else if (this.stopped) this.ending = 'stopped';
    else if (pace.iterations >= limits.iterations) this.ending = 'iterations';
    else if (elapsed >= limits.milliseconds) this.ending = 'time';
    else return;

    // Closing the generator runs its `finally` blocks, where a method can say how far it got.
    search.return();
    pace.awaited = undefined;
    this.polishDeadline = Math.min(this.polishDeadline, Math.max(limits.milliseconds, elapsed + HURRIED_POLISH_MS));
    this.polishing = polish?.(this.stopped || elapsed >= limits.milliseconds);
    this.done = !this.polishing;
  }
}
