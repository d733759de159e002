import type { Remote } from 'comlink';
import { callWorker } from '../../worker/call-worker.ts';
import type { PlanningApi } from '../../worker/planning.worker.ts';

export function askWorker<Answer>(
  job: (api: Remote<PlanningApi>) => Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer> {
  const create = (): Worker =>
    new Worker(new URL('../../worker/planning.worker.ts', import.meta.url), { type: 'module' });
  return callWorker(create, job, signal);
}
