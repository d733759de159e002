import { messageOf } from '../../model/input-error.ts';
import type { Context } from '../method.ts';
import { HighsError, isHighsError, type Program, type ProgramResult } from './program.ts';
import { listRoutes, type RouteList } from './route-list.ts';
import { routingModel } from './routing-model.ts';
import { wavelengthModel } from './wavelength-model.ts';

/** How much may be spent on HiGHS. */
export interface Effort {
  /** The most routes times wavelengths in a model of the whole question. */
  columns: number;
  /** For each question, when the run has no time limit. */
  nodes: number;
  /** For each question otherwise. It doubles whenever it was too short. */
  seconds: number;
}

const MOST_ROUTES = 6000;
/** The search goes on meanwhile and may make a question pointless, so each is short at first. */
const IN_BACKGROUND: Effort = { columns: 20_000, nodes: 200, seconds: 2 };

/**
 * Has HiGHS work in the background on the gap between the best plan and its bound, until it is closed or the search
 * ends. Undefined if the design is too large for that, or is beyond the model. Only an error of our own rejects.
 */
export function closeGap(context: Context): Promise<void> | undefined {
  const { problem, best, environment } = context;
  if (!environment.solveProgram || best.blocked > 0 || problem.requests.some(({ protection }) => protection)) {
    return undefined;
  }
  const list = listRoutes(problem, MOST_ROUTES);
  if (!list) return undefined;
  return narrowGap(context, list, IN_BACKGROUND).catch((error: unknown) => {
    // The search needs no help, so HiGHS failing, or being ended with it, is no fault.
    if (isHighsError(error)) return;
    // A run with a time limit does not wait for this promise, so the error is also told with its result.
    context.note(`The exact search broke down, so the bound may be low. ${messageOf(error)}`);
    throw error;
  });
}

/** Raises the bound as far as routes alone prove, then asks for one wavelength fewer until the answer is no. */
export async function narrowGap(context: Context, list: RouteList, effort: Effort): Promise<void> {
  const { problem, best } = context;
  const ask = asker(context, effort);
  const refute = (wavelengths: number): boolean => best.prove({ value: wavelengths + 1, kind: 'exact' });

  while (list.complete && !best.settled) {
    const wavelengths = best.proof.value;
    const { status } = await ask(routingModel(problem, list, wavelengths).builder.build());
    if (status !== 'infeasible') break;
    refute(wavelengths);
  }

  while (!best.settled && list.count * (best.wavelengths - 1) <= effort.columns) {
    const wavelengths = best.wavelengths - 1;
    const { program, read } = wavelengthModel(problem, list, wavelengths);
    const { status, values } = await ask(program);
    if (values) best.offer(read(values));
    if (status === 'infeasible' && list.complete) refute(wavelengths);
    const worthRepeating = status === 'stopped' && context.secondsLeft() < Infinity;
    if (best.wavelengths > wavelengths && !worthRepeating) return;
  }
}

function asker(context: Context, effort: Effort): (program: Program) => Promise<ProgramResult> {
  const { environment, signal, secondsLeft } = context;
  let { seconds } = effort;
  return async (program) => {
    const limits =
      secondsLeft() === Infinity ? { nodes: effort.nodes } : { seconds: Math.min(seconds, Math.max(1, secondsLeft())) };
    const result = await environment.solveProgram!(program, limits, signal);
    if (signal.aborted) throw new HighsError('HiGHS was ended.');
    if (result.status === 'stopped') seconds *= 2;
    return result;
  };
}
