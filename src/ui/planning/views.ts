import { create } from 'zustand';
import { showView } from '../../state/view-store.ts';
import type { Question } from './planner-store.ts';

export const VIEWS = { why: 'Bottleneck', planner: 'Fibre planner', failures: 'Failures' } as const;

/** The question that the fibre planner shows. */
export const useQuestion = create<Question>(() => 'fit');

export async function showQuestion(question: Question, { start = false } = {}): Promise<void> {
  useQuestion.setState(question, true);
  showView(VIEWS.planner);
  if (start) (await import('./planner-store.ts')).ask(question);
}

/** Opens the fibre planner, and has it look for the fibres that fit the traffic in this many channels. */
export async function fitInChannels(channels: number): Promise<void> {
  (await import('./planner-store.ts')).resetPlanner({ channels });
  await showQuestion('fit', { start: true });
}
