import type { Design } from '../../model/design.ts';
import { Driver } from '../../solver/driver.ts';
import type { Environment } from '../../solver/method.ts';
import type { Pace, Search } from '../../solver/pace.ts';
import { LiveSimulation, type LiveFrame } from '../../solver/simulation/live-simulation.ts';
import type { TrafficOptions } from '../../solver/simulation/options.ts';
import { Scenario } from '../../solver/simulation/scenario.ts';
import { Simulation, type RunSpec } from '../../solver/simulation/simulation.ts';
import type { Tally } from '../../solver/simulation/tally.ts';

/** A run answers after this long, which is how soon its owner can show progress or stop it. */
const TURN_MS = 100;
/** The most work between two frames of a watched run. */
const FRAME_WORK_MS = 30;

export interface Prepared {
  notes: string[];
  roughLoad: number;
}

export interface CountedRun extends RunSpec {
  warmup: number;
  requests: number;
}

export interface RunProgress {
  /** So far, with the warm-up. */
  offered: number;
  /** Once the run has ended. */
  tally?: Tally;
}

export interface FrameRequest {
  load: number;
  /** The most to offer before the frame. A warm-up goes at full speed. */
  requests: number;
  withLightpaths: boolean;
}

/** One scenario on one thread, with one run at a time. It works only while it is asked to, so it needs no pause. */
export class SimulationSession {
  readonly prepared: Prepared;
  private readonly scenario: Scenario;
  private readonly environment: Environment;
  private counted: { simulation: Simulation; driver: Driver } | undefined;
  private watched: { live: LiveSimulation; driver: Driver } | undefined;

  constructor(design: Design, traffic: TrafficOptions, environment: Environment) {
    this.scenario = new Scenario(design, traffic);
    this.environment = environment;
    this.prepared = { notes: this.scenario.notes, roughLoad: this.scenario.roughLoad() };
  }

  /** Works for one turn on a new run, or without one on the run before. */
  advanceRun(next?: CountedRun): RunProgress {
    if (next) {
      const simulation = new Simulation(this.scenario, next);
      this.counted = { simulation, driver: this.driverOf((pace) => simulation.run(next.warmup, next.requests, pace)) };
    }
    const { simulation, driver } = this.counted!;
    driver.advance(TURN_MS);
    return { offered: driver.pace.iterations, tally: driver.done ? simulation.tally : undefined };
  }

  startWatching(spec: RunSpec): void {
    const live = new LiveSimulation(this.scenario, spec);
    this.watched = { live, driver: this.driverOf((pace) => live.run(pace)) };
  }

  nextFrame({ load, requests, withLightpaths }: FrameRequest): LiveFrame {
    const { live, driver } = this.watched!;
    live.setLoad(load);
    const { warmupLeft } = live;
    if (warmupLeft + requests > 0) driver.advance(FRAME_WORK_MS, warmupLeft + requests);
    return live.frame(withLightpaths);
  }

  private driverOf(createSearch: (pace: Pace) => Search): Driver {
    const driver = new Driver({ seconds: Infinity }, this.environment);
    driver.start({ search: createSearch(driver.pace), hasAnswer: () => true });
    return driver;
  }
}
