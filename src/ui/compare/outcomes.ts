import type { Cell } from '../../formats/write/csv.ts';
import type { Measurement } from '../../worker/jobs/compare-api.ts';
import type { Contender, Variant } from '../../model/examples/paper-studies.ts';

/** One run that a study asks for: on the open design, on a variant of it, or on a random graph of some size. */
export interface Trial {
  contender: Contender;
  seed: number;
  variant?: Variant;
  size?: number;
}

export interface Outcome extends Trial, Measurement {
  /** The time limit ended it, so a faster machine may do better. */
  cutOff: boolean;
}

/** The outcomes of one contender on one case. */
export interface Tally {
  key: string;
  best: Outcome;
  worst: number;
  meanWavelengths: number;
  meanSeconds: number;
  runsCutOff: number;
}

export function caseOf({ variant, size }: Trial): string | number | undefined {
  return variant?.label ?? size;
}

/** One tally for each case and contender, or with `bySeed` for each run, in the order of their first runs. */
export function tally(outcomes: readonly Outcome[], bySeed = false): Tally[] {
  const groups = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const key = [caseOf(outcome), outcome.contender.label, bySeed && outcome.seed].join('/');
    groups.set(key, [...(groups.get(key) ?? []), outcome]);
  }
  return [...groups].map(([key, runs]) => ({
    key,
    best: runs.toSorted(byMerit)[0],
    worst: Math.max(...runs.map(({ score }) => score.wavelengths)),
    meanWavelengths: runs.reduce((sum, { score }) => sum + score.wavelengths, 0) / runs.length,
    meanSeconds: runs.reduce((sum, { seconds }) => sum + seconds, 0) / runs.length,
    runsCutOff: runs.filter(({ cutOff }) => cutOff).length,
  }));
}

function byMerit({ score: left }: Outcome, { score: right }: Outcome): number {
  return left.blocked - right.blocked || left.wavelengths - right.wavelengths || right.lowerBound - left.lowerBound;
}

/** A row for each run, with all that is needed to repeat it. */
export function csvRows(outcomes: readonly Outcome[], heading: string): Cell[][] {
  const onGraphs = outcomes.some(({ size }) => size !== undefined);
  const [subject, measure] = onGraphs ? ['Vertices', 'Colours'] : ['Case', heading];
  const figures = [measure, 'Lower bound', 'Optimal', 'Blocked', 'Seconds', 'Seconds to best', 'Iterations', 'Cut off'];
  const rows = outcomes.map((outcome) => {
    const { contender, seed, score, seconds, secondsToBest, iterations, cutOff } = outcome;
    const parameters = Object.entries(contender.parameters ?? {}).map(([name, value]) => `${name}=${value}`);
    const times = [seconds, secondsToBest].map((time) => time && Number(time.toFixed(4)));
    const setting = [caseOf(outcome) ?? 'As drawn', contender.method, parameters.join(' '), seed];
    return [
      ...setting,
      score.wavelengths,
      score.lowerBound,
      score.optimal,
      score.blocked,
      ...times,
      iterations,
      cutOff,
    ];
  });
  return [[subject, 'Method', 'Parameters', 'Seed', ...figures], ...rows];
}
