/** How restless a repair is. Costs are in lengths of an average hop. */
export interface Temper {
  /** What it costs to enter a full cell whose tenant has an average number of hops. */
  eviction: number;
  /** What a cell gains each time that a move leaves it overloaded. */
  weightStep: number;
  /** The share of its weight that a cell still costs once it has room. */
  lingering: number;
  /** The share of a weight that each fading keeps. */
  fading: number;
}

/**
 * No one temper suits every network: long routes want to be shaken, and short ones to be packed with care.
 * A repair keeps a temper for as long as it makes progress, then takes the next.
 */
export const TEMPERS: readonly Temper[] = [
  { eviction: 0.2, weightStep: 0.06, lingering: 0.15, fading: 0.93 },
  { eviction: 0.4, weightStep: 0.03, lingering: 0.35, fading: 0.93 },
  { eviction: 0.12, weightStep: 0.025, lingering: 0.15, fading: 0.93 },
  { eviction: 0.7, weightStep: 0.08, lingering: 0.2, fading: 0.97 },
];
