/** How a repair penalises overloads. Costs are in lengths of an average hop. */
export interface PenaltySettings {
  /** What it costs to enter a full cell whose occupant has an average number of hops. */
  eviction: number;
  /** What a cell gains each time that a move leaves it overloaded. */
  weightStep: number;
  /** The share of its weight that a cell still costs once it has room. */
  freeCellShare: number;
  /** The share of a weight that is left after each decay. */
  decay: number;
}

/**
 * No one setting suits every network: long routes need more diversification, and short ones more intensification.
 * A repair keeps a setting for as long as it makes progress, then takes the next.
 */
export const PENALTY_SETTINGS: readonly PenaltySettings[] = [
  { eviction: 0.2, weightStep: 0.06, freeCellShare: 0.15, decay: 0.93 },
  { eviction: 0.4, weightStep: 0.03, freeCellShare: 0.35, decay: 0.93 },
  { eviction: 0.12, weightStep: 0.025, freeCellShare: 0.15, decay: 0.93 },
  { eviction: 0.7, weightStep: 0.08, freeCellShare: 0.2, decay: 0.97 },
];
