import type { Remote } from 'comlink';
import { callWorker } from '../../worker/transport/call-worker.ts';
import type { PlanningApi } from '../../worker/jobs/planning.worker.ts';

export function askWorker<Answer>(
  job: (api: Remote<PlanningApi>) => Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer> {
  const create = (): Worker =>
    new Worker(new URL('../../worker/jobs/planning.worker.ts', import.meta.url), { type: 'module' });
  return callWorker(create, job, signal);
}
