import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import type { Design, Plan } from '../../model/design.ts';
import { applyEdit, type Edit } from '../../model/edits/apply.ts';
import { messageOf } from '../../model/input-error.ts';
import { sameProblem } from '../../model/edits/same-problem.ts';
import { channelUnit } from '../../model/optics/grid.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { counted } from '../../model/presentation/wording.ts';
import type { CostMeasure } from '../../solver/planning/fibre-costs.ts';
import type { Gains } from '../../solver/planning/fibre-studies.ts';
import type { FibreProposal } from '../../solver/planning/proposal.ts';
import { currentDesign, editDesign, useDesignStore } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import type { PlanningApi } from '../../worker/jobs/planning.worker.ts';
import { askWorker } from './ask-worker.ts';

const USUAL_CHANNELS = 40;

interface Answers {
  fit: FibreProposal;
  curve: FibreProposal[];
  gains: Gains;
}

export type Question = keyof Answers;

interface PlannerState {
  /** As typed; undefined follows the design. */
  channels?: number;
  measure: CostMeasure;
  /** For the design as it stands. An edit that could change them removes them. */
  answers: Partial<Answers>;
  running?: { question: Question; abort: AbortController };
  failure?: { question: Question; message: string };
}

export const usePlanner = create<PlannerState>(() => ({ measure: 'count', answers: {} }));

/** Without a limit to go by, somewhat fewer channels than the plan uses. */
export function channelsToFit(design: Design, typed: number | undefined): number {
  const fewer = design.plan ? Math.max(1, Math.floor(0.87 * design.plan.wavelengths)) : USUAL_CHANNELS;
  return typed ?? design.channels ?? fewer;
}

export function ask(question: Question): void {
  endSearch();
  const running = { question, abort: new AbortController() };
  const isCurrent = (): boolean => usePlanner.getState().running === running;
  const show = (answer: Answers[Question] | undefined): void => {
    if (isCurrent()) usePlanner.setState(({ answers }) => ({ answers: { ...answers, [question]: answer } }));
  };
  usePlanner.setState({ running, failure: undefined });
  show(undefined);
  void askWorker((api) => put(api, question, proxy(show)), running.abort.signal)
    .then(
      show,
      (error: unknown) => isCurrent() && usePlanner.setState({ failure: { question, message: messageOf(error) } }),
    )
    .finally(() => isCurrent() && endSearch());
}

function put(
  api: Remote<PlanningApi>,
  question: Question,
  report: (answer: Answers[Question]) => void,
): Promise<Answers[Question]> {
  const design = currentDesign();
  const { channels, measure } = usePlanner.getState();
  if (question === 'gains') return api.gains(design, report);
  if (question === 'curve') return api.curve(design, measure, report);
  return api.fit(design, { channels: channelsToFit(design, channels), measure }, report);
}

/** Keeps the answer so far. */
export function endSearch(): void {
  usePlanner.getState().running?.abort.abort();
  usePlanner.setState({ running: undefined });
}

export function resetPlanner(settings: Partial<Pick<PlannerState, 'channels' | 'measure'>> = {}): void {
  endSearch();
  usePlanner.setState({ ...settings, answers: {}, failure: undefined });
}

/** Adds the fibres, and sets the channel limit and the plan that were found with them, as one undo step. */
export function applyFibres(added: readonly number[], plan: Plan, channels: number | undefined): void {
  const before = currentDesign();
  const edit: Edit = (draft) => {
    draft.links.forEach((link, at) => (link.fibres += added[at]));
    if (channels) draft.channels = channels;
  };
  const [fault] = verifyPlan(applyEdit(before, edit), plan);
  if (fault)
    return notify({ tone: 'error', text: `The fibres were not added: the verifier refused their plan. ${fault}` });
  if (!editDesign(edit, { plan })) return;
  const fibres = added.reduce((sum, count) => sum + count, 0);
  const limit = channels === before.channels ? '' : `, and set the limit to ${counted(channels!, channelUnit(before))}`;
  notify({ tone: 'info', text: `Added ${counted(fibres, 'fibre')}${limit}.` });
}

function sameCosts(left: Design, right: Design, measure: CostMeasure): boolean {
  const field = measure === 'km' ? 'lengthKm' : 'fibreCost';
  return measure === 'count' || left.links.every((link, at) => link[field] === right.links[at][field]);
}

useDesignStore.subscribe(({ design, documentId }, before) => {
  if (documentId !== before.documentId) return resetPlanner({ channels: undefined, measure: 'count' });
  if (!sameProblem(before.design, design) || !sameCosts(before.design, design, usePlanner.getState().measure))
    resetPlanner();
});
