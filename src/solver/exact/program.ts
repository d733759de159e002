/** Minimise `cost · x` with `lower ≤ x ≤ upper` and `rowLower ≤ A x ≤ rowUpper`, where A is stored row by row. */
export interface Program {
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  integer: Uint8Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  rowStart: Int32Array;
  column: Int32Array;
  coefficient: Float64Array;
}

export interface ProgramLimits {
  seconds?: number;
  /** Branch-and-bound nodes: a limit that, unlike time, gives the same result on every run. */
  nodes?: number;
}

export interface ProgramResult {
  status: 'optimal' | 'infeasible' | 'stopped';
  /** Present only when they are a feasible solution. */
  values?: Float64Array;
  /** No solution costs less. */
  lowerBound: number;
}

/** Runs HiGHS on a thread of its own, which aborting the signal ends at once. */
export type SolveProgram = (program: Program, limits: ProgramLimits, signal: AbortSignal) => Promise<ProgramResult>;

/** HiGHS failed, did not load or was ended. A search can go on without it, as it cannot after an error of our own. */
export class HighsError extends Error {
  override name = 'HighsError';
}

/** Goes by name, because an error that has crossed from a worker keeps its name but not its class. */
export function isHighsError(error: unknown): error is HighsError {
  return error instanceof Error && error.name === 'HighsError';
}
