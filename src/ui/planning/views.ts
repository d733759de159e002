import { create } from 'zustand';
import { showView } from '../../state/view-store.ts';

export const VIEWS = { why: 'Bottleneck', planner: 'Fibre planner', failures: 'Failures' } as const;

export type Question = 'fit' | 'gains' | 'curve';

/** The question that the fibre planner shows. */
export const useQuestion = create<Question>(() => 'fit');

export async function showQuestion(question: Question, { start = false } = {}): Promise<void> {
  useQuestion.setState(question, true);
  showView(VIEWS.planner);
  if (start) (await import('./planner-store.ts')).ask(question);
}
