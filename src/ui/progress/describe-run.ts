import { routeLengthsOf } from '../../model/plan/route-lengths.ts';
import { counted } from '../../model/presentation/wording.ts';
import type { Frame, RunResult } from '../../solver/run.ts';
import type { RunState } from '../../state/run-store.ts';
import { METHOD_LIST } from '../method/method-list.ts';

const ENDINGS: Record<RunResult['ending'], string> = {
  settled: 'met the bound',
  finished: 'finished',
  time: 'reached the time limit',
  iterations: 'reached the limit on iterations',
  stopped: 'was stopped',
};

const STATES: Record<RunState['status'], string> = {
  running: 'is running',
  paused: 'is paused',
  stopping: 'is stopping',
  idle: 'has ended',
};

/** What the run is doing or how it ended, with the method's own notes. */
export function describeRun({ design, method, status, frame, frames, replaying, result, failure }: RunState): string {
  if (failure) return failure;
  const title = method === 'auto' ? 'The search' : METHOD_LIST.find(({ name }) => name === method)!.title;
  if (replaying !== undefined) return `Replaying the run after ${describeWork(frames[replaying])}.`;
  if (!result) return frame ? `${title} ${STATES[status]}: ${describeWork(frame)}.` : `${title} is starting.`;
  const best = result.ending === 'settled' ? '' : ` Its best plan came at ${formatSeconds(result.secondsToBest)}.`;
  return [`${title} ${describeEnding(design, result)} after ${describeWork(result)}.${best}`, ...result.notes].join(
    ' ',
  );
}

function describeEnding(design: RunState['design'], { ending, plan }: RunResult): string {
  if (ending !== 'settled' || design?.aim !== 'length') return ENDINGS[ending];
  return routeLengthsOf(design, plan).shortest ? 'found the shortest routes' : ENDINGS.finished;
}

function describeWork({ iterations, seconds }: Pick<Frame, 'iterations' | 'seconds'>): string {
  return `${counted(iterations, 'iteration')} in ${formatSeconds(seconds)} of work`;
}

function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}
