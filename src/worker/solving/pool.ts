import type { SolverApi } from './solver-api.ts';
import { Thread, type Port } from '../transport/thread.ts';

/** Past this, more workers add memory and little else. */
const MOST_WORKERS = 8;
/** Every worker holds the whole design. This many lightpaths in all stay under about 1 GB. */
const MOST_LIGHTPATHS_HELD = 160_000;

export type SolverThread = Thread<SolverApi>;

/** Solver threads, started when first needed and then reused. */
export class Pool {
  private readonly open: () => Port;
  private readonly cores: number;
  private readonly idle: SolverThread[] = [];

  constructor(open: () => Port, cores: number) {
    this.open = open;
    this.cores = cores;
  }

  /** How many workers a design of this size is given, unless the user says otherwise. */
  workersFor(lightpaths: number): number {
    return Math.max(1, Math.min(this.cores, MOST_WORKERS, Math.floor(MOST_LIGHTPATHS_HELD / lightpaths)));
  }

  /** The thread that was used last, whose code is the warmest, or else a new one. */
  take(): SolverThread {
    const thread = this.idle.pop() ?? new Thread<SolverApi>(this.open());
    if (!thread.alive) return this.take();
    thread.hold(true);
    return thread;
  }

  giveBack(thread: SolverThread): void {
    thread.tell((api) => api.cancel());
    thread.hold(false);
    this.idle.push(thread);
  }
}
