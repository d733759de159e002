import { SweepTwin } from './sweep-twin.ts';
import kernelBytes from './sweep.assembly.ts?wasm';
import type { Sweep, SweepMaker } from './sweep.ts';

const PAGE_BYTES = 65_536;

type KernelExports = Pick<Sweep, 'sweepCorridor' | 'sweepUntilStable' | 'traceBack'> & {
  configure: (...addressesAndSizes: number[]) => void;
};

let compiled: WebAssembly.Module | undefined;

/** Makes sweeps that run as WebAssembly SIMD, all in one memory; or twins, in an engine that has no SIMD. */
export function kernelSweepMaker(): SweepMaker {
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(kernelBytes)) return (shape) => new SweepTwin(shape);
  compiled ??= new WebAssembly.Module(kernelBytes);
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { configure, ...functions } = new WebAssembly.Instance(compiled, { env: { memory } }).exports as KernelExports;

  return ({ laneCount, laneShift, rowLength, mostSlots, mostSteps, conversionCost }) => {
    const distancesAt = 2 * laneCount * rowLength;
    // The kernel keeps one more row, in which nothing is reached.
    const routeAt = distancesAt + 2 * (mostSlots + 1) * rowLength;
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
