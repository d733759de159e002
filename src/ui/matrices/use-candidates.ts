import { useEffect, useState } from 'react';
import type { Design } from '../../model/design.ts';
import { messageOf } from '../../model/input-error.ts';
import { sameProblem } from '../../model/edits/same-problem.ts';
import type { Parameters } from '../../solver/parameters.ts';
import { callWorker } from '../../worker/transport/call-worker.ts';
import type { CandidateList, listCandidates } from '../../worker/jobs/candidates-api.ts';

interface Answer {
  list?: CandidateList;
  failure?: string;
}

/** The design's route candidates, found in a worker. Empty until they are known for this very problem. */
export function useCandidates(design: Design, parameters: Parameters, wanted: boolean): Answer {
  // Held apart, so that moving or renaming a node does not start the search again.
  const [problem, setProblem] = useState(design);
  if (!sameProblem(problem, design)) setProblem(design);
  const [known, setKnown] = useState<Answer & { problem: Design; parameters: Parameters }>();
  const current = known?.problem === problem && known.parameters === parameters;

  useEffect(() => {
    if (!wanted || current) return undefined;
    const controller = new AbortController();
    callWorker<typeof listCandidates, CandidateList>(
      () => new Worker(new URL('../../worker/jobs/candidates.worker.ts', import.meta.url), { type: 'module' }),
      (list) => list({ ...problem, plan: undefined, outdated: undefined }, parameters),
      controller.signal,
    ).then(
      (list) => setKnown({ problem, parameters, list }),
      (error: unknown) => controller.signal.aborted || setKnown({ problem, parameters, failure: messageOf(error) }),
    );
    return () => controller.abort();
  }, [problem, parameters, wanted, current]);

  return current ? known : {};
}
