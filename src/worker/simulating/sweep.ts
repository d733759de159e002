import type { Design } from '../../model/design.ts';
import { InputError } from '../../model/input-error.ts';
import type { Parameters } from '../../solver/parameters.ts';
import type { LoadEstimate } from '../../solver/simulation/carried-load.ts';
import { checkLoad, checkSimulationOptions, SIMULATION_DEFAULTS } from '../../solver/simulation/options.ts';
import { checkPolicies } from '../../solver/simulation/policies.ts';
import type { Pool } from '../solving/pool.ts';
import { checkSearchOptions } from '../solving/search-ranges.ts';
import { Simulator, type Measurement, type SimulatorOptions } from './simulator.ts';

export interface SweepOptions extends SimulatorOptions {
  loads: readonly number[];
  policies?: readonly string[];
  parameters?: Parameters;
  onNote?: (note: string) => void;
  /** Told the share of the work that is done, and what is being simulated. */
  onProgress?: (share: number, point: { load: number; policy: string }) => void;
}

/** One line of the command's output. */
export interface BlockingResult extends LoadEstimate {
  policy: string;
}

/** Every policy at every load. If the signal aborts, it gives the results that were finished by then. */
export async function sweep(pool: Pool, design: Design, options: SweepOptions): Promise<BlockingResult[]> {
  const { loads, policies = [SIMULATION_DEFAULTS.policy], parameters, signal, seed, workers } = options;
  if (loads.length === 0 || policies.length === 0) throw new InputError('Give at least one load and one policy.');
  loads.forEach(checkLoad);
  checkPolicies(policies, parameters);
  checkSimulationOptions(options);
  checkSearchOptions({ seed, workers });

  const points = loads.flatMap((load) => policies.map((policy) => ({ load, policy })));
  const results: BlockingResult[] = [];
  try {
    await Simulator.using(pool, design, options, async (simulator, { notes }) => {
      for (const note of notes) options.onNote?.(note);
      for (const [done, point] of points.entries()) {
        const onProgress = (share: number): void => options.onProgress?.((done + share) / points.length, point);
        results.push(withoutTally(await simulator.measure({ ...point, parameters }, {}, onProgress)));
      }
    });
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) throw error;
  }
  return results;
}

export function withoutTally({ tally: _tally, ...result }: Measurement): BlockingResult {
  return result;
}

/** Results as the rows of a CSV file, headings first. */
export function resultRows(results: readonly BlockingResult[]): (string | number | boolean)[][] {
  const columns = ['load', 'policy', 'requests', 'blocked', 'blocking', 'interval', 'upperLimit'] as const;
  return [[...columns], ...results.map((result) => columns.map((column) => result[column] ?? false))];
}
