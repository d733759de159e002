import type { Design, Plan } from '../../model/design.ts';

export interface FibreProposal {
  /** With the new fibres, the channel limit and a verified plan. It blocks only what no fibres help. */
  design: Design & { plan: Plan };
  /** Per link. */
  added: number[];
  cost: number;
  /** No fibres that cost less carry the same lightpaths. */
  lowerBound: number;
  optimal: boolean;
}
