import type { Design, Plan } from '../design.ts';
import { uncheckedClaims } from '../verify/verify.ts';
import { explainProof, type Explanation } from './explain-proof.ts';

export type { Explanation };

/** Puts a verified plan's proof into words, and says what of it is unchecked. Undefined if the plan has no bound. */
export function explainBound(design: Design, plan: Plan): Explanation | undefined {
  if (!plan.bound || plan.bound.value <= 0) return undefined;
  const explanation = explainProof(design, plan, plan.bound);
  const caveats = uncheckedClaims(design, plan).flatMap(({ sentence, partOfProof }) => (partOfProof ? sentence : []));
  return { ...explanation, sentence: [explanation.sentence, ...caveats].join(' ') };
}
