import { canRun, instantiate, PAGE_BYTES } from '../kernel.ts';
import { SweepTwin } from './sweep-twin.ts';
import kernelBytes from './sweep.assembly.ts?wasm';
import type { Sweep, SweepMaker } from './sweep.ts';

type KernelExports = Pick<Sweep, 'sweepCorridor' | 'sweepUntilStable' | 'traceBack'> & {
  configure: (...addressesAndSizes: number[]) => void;
};

/** Makes sweeps that run as WebAssembly SIMD, all in one memory; or twins, in an engine that has no SIMD. */
export function kernelSweepMaker(): SweepMaker {
  if (!canRun(kernelBytes)) return (shape) => new SweepTwin(shape);
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { configure, ...functions } = instantiate<KernelExports>(kernelBytes, { env: { memory } });

  return ({ laneCount, laneShift, rowLength, mostStates, mostSteps, conversionCost }) => {
    const distancesAt = 2 * laneCount * rowLength;
    // The kernel keeps one more row, in which nothing is reached.
    const routeAt = distancesAt + 2 * (mostStates + 1) * rowLength;
    const stepsAt = routeAt + 8 * mostSteps;
    const missingBytes = stepsAt + 6 * mostSteps - memory.buffer.byteLength;
    if (missingBytes > 0) memory.grow(Math.ceil(missingBytes / PAGE_BYTES));
    configure(0, distancesAt, stepsAt, routeAt, rowLength, laneShift, conversionCost);
    return {
      cost: new Uint16Array(memory.buffer, 0, laneCount * rowLength),
      route: new Int32Array(memory.buffer, routeAt, 2 * mostSteps),
      steps: new Uint16Array(memory.buffer, stepsAt, 3 * mostSteps),
      sweepCorridor: functions.sweepCorridor,
      sweepUntilStable: functions.sweepUntilStable,
      traceBack: functions.traceBack,
    };
  };
}
