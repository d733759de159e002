/**
 * A search yields to let its driver look at the clock, draw a frame or stop it. It yields when `Pace.tick` says so,
 * and every few milliseconds in work that counts no iterations. It yields a promise to wait for it.
 * What it finds must never depend on when it yielded, or a seed would not repeat its result.
 */
export type Search<Result = void> = Generator<Promise<unknown> | undefined, Result, void>;

/** Runs a search that waits for nothing straight to its end. */
export function finish<Result>(search: Search<Result>): Result {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

export function* waitFor<Value>(promise: Promise<Value>): Search<Value> {
  let value!: Value;
  yield promise.then((result) => (value = result));
  return value;
}

const SHORTEST_STRIDE_MS = 1;
const LONGEST_STRIDE_MS = 4;

/** Counts a search's iterations, and runs it in slices without reading the clock on each one. */
export class Pace {
  iterations = 0;
  /** What the search is waiting for, if anything. */
  awaited: Promise<unknown> | undefined;
  private readonly now: () => number;
  private yieldAt = 0;
  private stride = 1;

  constructor(now: () => number) {
    this.now = now;
  }

  /** Counts iterations, and says whether it is time to yield: `if (pace.tick()) yield;`. */
  tick(count = 1): boolean {
    this.iterations += count;
    return this.iterations >= this.yieldAt;
  }

  /** How many iterations a kernel may run in one call before its `tick`. */
  get allowance(): number {
    return Math.max(1, this.yieldAt - this.iterations);
  }

  /** Runs the search until the time is up, it has to wait, or `lastIteration` is counted. True once it has ended. */
  advance(search: Search<unknown>, milliseconds: number, lastIteration = Infinity, enough = () => false): boolean {
    const start = this.now();
    for (let before = start; !this.awaited && this.iterations < lastIteration && !enough();) {
      const fullStride = this.iterations + this.stride;
      this.yieldAt = Math.min(lastIteration, fullStride);
      const step = search.next();
      if (step.done) return true;
      if (step.value) this.awaited = step.value.finally(() => (this.awaited = undefined));

      const after = this.now();
      if (after - before > LONGEST_STRIDE_MS) this.stride = Math.ceil(this.stride / 2);
      else if (after - before < SHORTEST_STRIDE_MS && this.iterations >= fullStride) this.stride *= 2;
      if (after - start >= milliseconds) break;
      before = after;
    }
    return false;
  }
}
