/** The lowest and highest whole number that each search option takes, on the command line and in the library. */
export const SEARCH_RANGES = {
  iterations: [1, Number.MAX_SAFE_INTEGER],
  seed: [0, 2 ** 32 - 1],
  workers: [1, 64],
} as const satisfies Record<string, readonly [number, number]>;
