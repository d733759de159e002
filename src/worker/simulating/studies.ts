import type { Design } from '../../model/design.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { findRoughLoad, measureAround, roundLoad, type MeasureLoad } from '../../solver/simulation/carried-load.ts';
import { describeLeftOut, fibreSplitsOf } from '../../solver/simulation/fibre-splits.ts';
import { SIMULATION_DEFAULTS } from '../../solver/simulation/options.ts';
import type { Pool } from '../solving/pool.ts';
import type { Prepared } from './simulation-session.ts';
import { Simulator, type Measurement, type SimulatorOptions } from './simulator.ts';

/** Where no load is given, a study takes the one that blocks this share of the requests. */
export const TYPICAL_BLOCKING = 0.01;
/** A curve runs between the loads that block about these shares. */
const CURVE_BLOCKING = { least: 0.0005, most: 0.1 };
const CURVE_POINTS = 7;
/** A load at a target is measured with enough requests to block about so many. */
const BLOCKED_AT_TARGET = 300;
/** How far the splits' curves reach beyond the rough loads at the target. */
const SPLIT_MARGIN = 1.08;

export interface StudyQuestion extends SimulatorOptions {
  pool: Pool;
  design: Design;
  /** Studies of one policy take the first. */
  policies: readonly string[];
  /** For `hotSpots`. */
  load?: number;
  /** For `carriedLoad` and `fibreSplits`: a share of the requests. */
  target: number;
  /** Told the answer so far, after each point. */
  onAnswer?: (answer: StudyAnswer) => void;
}

export interface Curve {
  name: string;
  /** In order of load. */
  points: Measurement[];
}

export interface StudyAnswer {
  curves: Curve[];
  notes: string[];
}

export type StudyName = keyof typeof STUDIES;

export const STUDIES = { blockingCurves, carriedLoad, hotSpots, fibreSplits };

/** The load that the page starts from, rounded so that it is easy to read. */
export async function findTypicalLoad(simulator: Simulator, { roughLoad }: Prepared, policy: string): Promise<number> {
  const floor = await blockingWhenIdle(simulator, policy);
  if (floor > 0.9) return roundLoad(roughLoad);
  return findRoughLoad(measurerOf(simulator, policy), floor + TYPICAL_BLOCKING, roughLoad);
}

/** Blocking against load, for each policy. */
function blockingCurves(question: StudyQuestion): Promise<StudyAnswer> {
  const { pool, design, policies } = question;
  return Simulator.using(pool, design, question, async (simulator, { notes, roughLoad }) => {
    const floor = await blockingWhenIdle(simulator, policies[0]);
    const loadAt = (share: number, policy: string, start: number): Promise<number> =>
      findRoughLoad(measurerOf(simulator, policy), Math.min(0.99, floor + share), start);
    let lowest = Infinity;
    for (const policy of policies) lowest = Math.min(lowest, await loadAt(CURVE_BLOCKING.least, policy, roughLoad));
    const highest = await loadAt(CURVE_BLOCKING.most, policies[0], 2 * lowest);
    const answer = new GrowingAnswer(question, notes);
    for (const load of spreadLoads(lowest, highest)) {
      for (const policy of policies) answer.add(policy, await simulator.measure({ load, policy }));
    }
    return answer.soFar;
  });
}

/** For each policy, points close around the load at which blocking meets the target. */
function carriedLoad(question: StudyQuestion): Promise<StudyAnswer> {
  const { pool, design, policies, target } = question;
  return Simulator.using(pool, design, sizedForTarget(question), async (simulator, { notes, roughLoad }) => {
    const answer = new GrowingAnswer(question, notes);
    for (const policy of policies) {
      const rough = await findRoughLoad(measurerOf(simulator, policy), target, roughLoad);
      await measureAround(async (load) => answer.add(policy, await simulator.measure({ load, policy })), target, rough);
    }
    return answer.soFar;
  });
}

/** One point, whose tally says which links and demands block. */
function hotSpots(question: StudyQuestion): Promise<StudyAnswer> {
  const { pool, design, policies } = question;
  return Simulator.using(pool, design, question, async (simulator, prepared) => {
    const [policy] = policies;
    const load = question.load ?? (await findTypicalLoad(simulator, prepared, policy));
    const answer = new GrowingAnswer(question, prepared.notes);
    answer.add(policy, await simulator.measure({ load, policy }));
    return answer.soFar;
  });
}

/** Blocking against load for each split of the same capacity, over loads that enclose the target for all of them. */
async function fibreSplits(question: StudyQuestion): Promise<StudyAnswer> {
  const { pool, design, policies, target } = question;
  const [policy] = policies;
  const options = { ...sizedForTarget(question), ...(isFlexible(design) && { gbps: undefined, widths: undefined }) };
  const splits = fibreSplitsOf(design);
  const roughLoadOf = (split: Design): Promise<number> =>
    Simulator.using(pool, split, options, (simulator, { roughLoad }) =>
      findRoughLoad(measurerOf(simulator, policy), target, roughLoad),
    );
  const ends = [await roughLoadOf(splits[0].design), await roughLoadOf(splits.at(-1)!.design)];
  const loads = spreadLoads(Math.min(...ends) / SPLIT_MARGIN, Math.max(...ends) * SPLIT_MARGIN);
  let answer: GrowingAnswer | undefined;
  for (const split of splits) {
    await Simulator.using(pool, split.design, options, async (simulator, { notes }) => {
      answer ??= new GrowingAnswer(question, [describeLeftOut(design) ?? [], notes].flat());
      for (const load of loads) answer.add(split.name, await simulator.measure({ load, policy }));
    });
  }
  return answer!.soFar;
}

function measurerOf(simulator: Simulator, policy: string): MeasureLoad {
  return (load, sample) => simulator.measure({ load, policy }, sample);
}

/** The share of requests that cannot be carried even when no other is in service. */
async function blockingWhenIdle(simulator: Simulator, policy: string): Promise<number> {
  const { blocked, requests } = await simulator.measure({ load: 1e-9, policy }, { runs: 1, warmup: 0, requests: 5000 });
  return blocked / requests;
}

function sizedForTarget(question: StudyQuestion): SimulatorOptions {
  const { target, runs = SIMULATION_DEFAULTS.runs, requests = SIMULATION_DEFAULTS.requests } = question;
  return { ...question, requests: Math.max(requests, Math.ceil(BLOCKED_AT_TARGET / target / runs)) };
}

function spreadLoads(lowest: number, highest: number): number[] {
  const loadAt = (point: number): number => roundLoad(lowest * (highest / lowest) ** (point / (CURVE_POINTS - 1)));
  return [...new Set(Array.from({ length: CURVE_POINTS }, (_, point) => loadAt(point)))];
}

class GrowingAnswer {
  soFar: StudyAnswer;
  private readonly onAnswer: StudyQuestion['onAnswer'];

  constructor({ onAnswer }: StudyQuestion, notes: string[]) {
    this.onAnswer = onAnswer;
    this.soFar = { curves: [], notes };
  }

  add(name: string, point: Measurement): Measurement {
    const curves = new Map(this.soFar.curves.map((curve) => [curve.name, curve]));
    const points = [...(curves.get(name)?.points ?? []), point].toSorted((one, other) => one.load - other.load);
    this.soFar = { ...this.soFar, curves: [...curves.set(name, { name, points }).values()] };
    this.onAnswer?.(this.soFar);
    return point;
  }
}
