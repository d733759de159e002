import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Plan } from '../../model/design.ts';
import { NO_EDIT } from '../../model/edits/apply.ts';
import { messageOf } from '../../model/input-error.ts';
import { applyMoves, type Defragmentation } from '../../solver/defragment/steps.ts';
import type { DefragmentQuestion } from '../../solver/defragment/defragment.ts';
import { currentDesign, editDesign, useDesignStore } from '../../state/design-store.ts';
import { askWorker } from '../planning/ask-worker.ts';

interface DefragmentState {
  question: DefragmentQuestion;
  running: boolean;
  /** The best moves so far, and the plan that they start from. */
  answer?: { plan: Plan; outcome: Defragmentation };
  /** The plan that applying them made. While it stands the list stays, to be exported. */
  applied?: Plan;
  fault?: string;
}

export const useDefragment = create<DefragmentState>(() => ({ question: {}, running: false }));

let search: AbortController | undefined;

/** Keeps the best moves so far. */
export function stopSearch(): void {
  search?.abort();
  useDefragment.setState({ running: false });
}

/** Changes the question, which drops its answer. */
export function changeQuestion(changes: DefragmentQuestion): void {
  search?.abort();
  useDefragment.setState(({ question }) => ({ question: { ...question, ...changes }, running: false }), true);
}

export async function findMoves(question: DefragmentQuestion): Promise<void> {
  changeQuestion(question);
  const design = currentDesign();
  const { signal } = (search = new AbortController());
  const report = (outcome: Defragmentation): void => {
    if (!signal.aborted) useDefragment.setState({ answer: { plan: design.plan!, outcome } });
  };
  useDefragment.setState({ running: true });
  try {
    report(await askWorker((api) => api.defragment(design, question, proxy(report)), signal));
  } catch (error) {
    if (!signal.aborted) useDefragment.setState({ fault: messageOf(error) });
  }
  if (!signal.aborted) stopSearch();
}

/** Makes all the moves, as one undo step. */
export function applyAnswer(outcome: Defragmentation): void {
  stopSearch();
  const { plan } = applyMoves(currentDesign(), outcome);
  useDefragment.setState({ applied: plan });
  editDesign(NO_EDIT, { plan });
}

useDesignStore.subscribe(({ design: { plan }, documentId }, before) => {
  const { answer, applied } = useDefragment.getState();
  const stillHolds = plan === before.design.plan || (plan !== undefined && (plan === answer?.plan || plan === applied));
  if (documentId !== before.documentId) changeQuestion({ demand: undefined });
  else if (!stillHolds) changeQuestion({});
});
