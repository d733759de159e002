import loadHighs, { type Highs, type Model } from 'highs';
import { messageOf } from '../../model/input-error.ts';
import { HighsError, type Program, type ProgramLimits, type ProgramResult } from '../../solver/exact/program.ts';

/** HiGHS's `primal_solution_status`. After a time-out it returns column values even when they are no solution. */
const FEASIBLE = 2;

let loading: Promise<Highs> | undefined;

/**
 * Blocks its thread until HiGHS has finished. "Infeasible" becomes a proof that nothing else can check, and HiGHS's
 * presolve is known to say it of some feasible programs (ERGO-Code/HiGHS issues 3090 and 3296). So that answer is
 * given only when a second run, without presolve and under the same limits, agrees.
 */
export async function solveWithHighs(program: Program, limits: ProgramLimits): Promise<ProgramResult> {
  const highs = await (loading ??= loadHighs()).catch((error: unknown) => {
    throw new HighsError(`HiGHS could not be loaded. ${messageOf(error)}`, { cause: error });
  });
  try {
    const first = runOnce(highs, program, limits, 'choose');
    return first.status === 'infeasible' ? runOnce(highs, program, limits, 'off') : first;
  } catch (error) {
    // The library names its own failures HighsError too. A malformed program, which is our fault, gets another name.
    throw crashedInWebAssembly(error) ? new HighsError(`HiGHS crashed. ${messageOf(error)}`, { cause: error }) : error;
  }
}

/** A trap or lack of memory is a RuntimeError, a stack overflow a RangeError, and a C++ exception no Error at all. */
function crashedInWebAssembly(error: unknown): boolean {
  return !(error instanceof Error) || error.name === 'RuntimeError' || error.name === 'RangeError';
}

function runOnce(highs: Highs, program: Program, limits: ProgramLimits, presolve: 'choose' | 'off'): ProgramResult {
  const size = { numCols: program.cost.length, numRows: program.rowLower.length };
  const model = highs.createModel({
    ...size,
    colCost: program.cost,
    colLower: program.lower,
    colUpper: program.upper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    integrality: Int32Array.from(program.integer),
    matrix: { ...size, format: 'csr', starts: program.rowStart, indices: program.column, values: program.coefficient },
  });
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, presolve });
    if (limits.seconds !== undefined) model.options.set('time_limit', limits.seconds);
    if (limits.nodes !== undefined) model.options.set('mip_max_nodes', limits.nodes);
    model.run();
    return resultOf(highs, model, program);
  } finally {
    model.dispose();
  }
}

/** Any other ending is a failure: its bound means nothing, and more time would not help. */
function resultOf(highs: Highs, model: Model, program: Program): ProgramResult {
  const { optimal, infeasible, timeLimit, solutionLimit: nodeLimit } = highs.constants.modelStatus;
  const status = model.getModelStatus();
  if (status === infeasible) return { status: 'infeasible', lowerBound: Infinity };
  const values = model.info.get('primal_solution_status') === FEASIBLE ? model.getSolution().colValue : undefined;
  if (status === optimal) return { status: 'optimal', values, lowerBound: model.getObjectiveValue() };
  if (status !== timeLimit && status !== nodeLimit) throw new HighsError(`HiGHS ended with model status ${status}.`);
  const lowerBound = program.integer.includes(1) ? Number(model.info.get('mip_dual_bound')) : -Infinity;
  return { status: 'stopped', values, lowerBound };
}
