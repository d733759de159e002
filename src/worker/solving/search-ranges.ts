import { InputError } from '../../model/input-error.ts';
import type { SolveOptions } from './solving.ts';

/** The lowest and highest whole number that each search option takes, on the command line and in the library. */
export const SEARCH_RANGES = {
  iterations: [1, Number.MAX_SAFE_INTEGER],
  seed: [0, 2 ** 32 - 1],
  workers: [1, 64],
} as const satisfies Record<string, readonly [number, number]>;

export function checkSearchOptions(options: SolveOptions): void {
  const { seconds } = options;
  if (seconds !== undefined && !(seconds > 0)) throw new InputError(`seconds must be above 0, not ${seconds}.`);
  for (const [name, [min, max]] of Object.entries(SEARCH_RANGES)) {
    const value = options[name as keyof typeof SEARCH_RANGES];
    if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) continue;
    throw new InputError(`${name} must be a whole number from ${min} to ${max}, not ${value}.`);
  }
}
