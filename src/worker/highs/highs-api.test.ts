import { expect, test, vi } from 'vitest';
import { ProgramBuilder } from '../../solver/exact/program-builder.ts';
import { solveWithHighs } from './highs-api.ts';

/** Statuses that the next runs report in place of their own, by name. */
const wrongStatuses = vi.hoisted(() => []);

vi.mock('highs', async (importOriginal) => {
  const highs = await (await importOriginal()).default();
  function createModel(data) {
    const model = highs.createModel(data);
    const wrong = wrongStatuses.shift();
    if (wrong) vi.spyOn(model, 'getModelStatus').mockReturnValue(highs.constants.modelStatus[wrong]);
    return model;
  }
  return { default: async () => ({ constants: highs.constants, createModel }) };
});

/** One whole number from 0 to 1 that must equal `total`. */
function programFor(total) {
  const builder = new ProgramBuilder();
  builder.exactly([builder.addColumn(1)], total);
  return builder.build();
}

test('"infeasible" is believed only when a second run agrees', async () => {
  expect(await solveWithHighs(programFor(2), {})).toMatchObject({ status: 'infeasible' });
  wrongStatuses.push('infeasible');
  expect(await solveWithHighs(programFor(1), {})).toMatchObject({ status: 'optimal', values: Float64Array.of(1) });
});

test.each(['unknown', 'solveError', 'unboundedOrInfeasible'])(
  'the status %s is a failure, and gives no bound',
  async (status) => {
    wrongStatuses.push(status);
    await expect(solveWithHighs(programFor(1), {})).rejects.toMatchObject({ name: 'HighsError' });
  },
);

test('a malformed program is our own error', async () => {
  const error = await solveWithHighs({ ...programFor(1), lower: new Float64Array(0) }, {}).catch((thrown) => thrown);
  expect(error.name).toBe('HighsValidationError');
});
