export const EXIT = {
  done: 0,
  /** The plan is invalid or leaves demands blocked, or the solver failed. */
  noGoodPlan: 1,
  badInput: 2,
} as const;
