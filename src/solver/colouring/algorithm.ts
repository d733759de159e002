import type { Random } from '../../model/random.ts';
import { counted } from '../../model/presentation/wording.ts';
import type { Method, Observation } from '../method.ts';
import type { Pace, Search } from '../pace.ts';
import type { Parameters } from '../parameters.ts';
import type { Instance } from '../graphs/instance.ts';
import { countColours } from '../graphs/table.ts';

/** A way to colour an instance. `onFixedRouting` makes a method for networks of it; `colourGraph` runs it on a graph. */
export interface Algorithm extends Pick<
  Method,
  'name' | 'title' | 'summary' | 'section' | 'parameters' | 'watchingSpeed' | 'keepsSchedule'
> {
  /** Set if it needs `instance.graph`, and then the most vertices that it takes. */
  largestGraph?: number;
  /** Offers legal colourings to `task.best`, and may end once that is settled. The instance is not empty. */
  colour: (task: Task, parameters: Parameters) => Search;
}

export interface Task {
  instance: Instance;
  random: Random;
  pace: Pace;
  best: BestColouring;
  note: (sentence: string) => void;
  /** Hands over a function that gives the state of the search, to be read between yields. */
  show: (snapshot: () => Snapshot) => void;
}

export interface Snapshot extends Omit<Observation, 'assignment'> {
  /** It may be partial, or have clashes. */
  colouring: () => Int32Array;
}

/** The best legal colouring so far, and how few colours are possible. */
export class BestColouring {
  colouring: Int32Array | undefined;
  colours = Infinity;
  /** Proven: no legal colouring has fewer colours. */
  floor: number;
  /** A number of colours that is good enough. */
  readonly target: number;
  private readonly onBetter: ((colouring: Int32Array) => void) | undefined;

  constructor(floor: number, target: number, onBetter?: (colouring: Int32Array) => void) {
    this.floor = floor;
    this.target = target;
    this.onBetter = onBetter;
  }

  get optimal(): boolean {
    return this.colours <= this.floor;
  }

  get onTarget(): boolean {
    return this.colours <= this.target;
  }

  get settled(): boolean {
    return this.optimal || this.onTarget;
  }

  /** Keeps a copy if the colouring is better. */
  offer(colouring: Int32Array): void {
    const colours = countColours(colouring);
    if (colours >= this.colours) return;
    this.colours = colours;
    this.colouring = colouring.slice();
    this.onBetter?.(this.colouring);
  }
}

/** Runs a search that returns true if it left nothing untried, and says how it ended, also when it is cut off. */
export function* runExactSearch({ best, note, pace }: Task, search: Search<boolean>): Search {
  let cutOff = true;
  try {
    if (yield* search) best.floor = Math.max(best.floor, best.colours);
    cutOff = false;
  } finally {
    const steps = counted(pace.iterations, 'step');
    const ending = cutOff ? `was cut off unfinished after ${steps}` : `ended after ${steps} with branches untried`;
    if (best.optimal) note(`The search finished after ${steps}: no colouring has fewer colours.`);
    else note(`The search ${ending}, so a colouring with fewer colours may exist.`);
  }
}

/** How long a run in the page should last. */
export const WATCHING_SECONDS = 18;

/** The watching speed of a tree search: its first descent, about a step for each lightpath, takes half the time. */
export function descentSpeed(lightpaths: number): number {
  return Math.max(3, Math.ceil((2 * lightpaths) / WATCHING_SECONDS));
}
