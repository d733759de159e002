import loadHighs, { type Highs } from 'highs';
import type { Program, ProgramLimits, ProgramResult } from '../solver/exact/program.ts';

/** HiGHS's `primal_solution_status`. After a time-out it returns column values even when they are no solution. */
const FEASIBLE = 2;

let loading: Promise<Highs> | undefined;

/** Blocks its thread until HiGHS has finished. */
export async function solveWithHighs(program: Program, limits: ProgramLimits): Promise<ProgramResult> {
  const highs = await (loading ??= loadHighs());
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
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    if (limits.seconds !== undefined) model.options.set('time_limit', limits.seconds);
    if (limits.nodes !== undefined) model.options.set('mip_max_nodes', limits.nodes);
    model.run();
    const status = model.getModelStatus();
    const { optimal, infeasible } = highs.constants.modelStatus;
    if (status === infeasible) return { status: 'infeasible', lowerBound: Infinity };
    const values = model.info.get('primal_solution_status') === FEASIBLE ? model.getSolution().colValue : undefined;
    if (status === optimal) return { status: 'optimal', values, lowerBound: model.getObjectiveValue() };
    const lowerBound = program.integer.includes(1) ? Number(model.info.get('mip_dual_bound')) : -Infinity;
    return { status: 'stopped', values, lowerBound };
  } finally {
    model.dispose();
  }
}
