import { packAssignment, type Assignment } from '../../model/plan/assignment.ts';
import type { Design } from '../../model/design.ts';
import { finish } from '../../solver/pace.ts';
import { resolveParameters, type Parameters } from '../../solver/parameters.ts';
import { compileProblem } from '../../solver/problem.ts';
import { CANDIDATE_PARAMETERS, candidateRule, findCandidates } from '../../solver/routing/candidates.ts';

export interface CandidateList {
  /** In the order of their demands. */
  routes: Omit<Assignment, 'wavelength'>;
  /** The most that any demand was allowed. */
  most: number;
}

/** Section 2's route candidates for every demand, also for those whose lightpaths are locked. */
export function listCandidates(design: Design, given: Parameters): CandidateList {
  const problem = compileProblem({ ...design, plan: undefined, outdated: undefined });
  const rule = candidateRule(problem, resolveParameters('greedy', CANDIDATE_PARAMETERS, given));
  const { demand, firstHop, arc } = packAssignment(
    finish(findCandidates(problem, rule)).flatMap((routes, index) =>
      routes.map((arcs) => ({ demand: problem.requests[index].demand, arcs, wavelength: 0 })),
    ),
  );
  return { routes: { demand, firstHop, arc }, most: rule.most };
}
