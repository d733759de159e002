import { create } from 'zustand';
import { sameProblem } from '../../model/edits/same-problem.ts';
import { messageOf } from '../../model/input-error.ts';
import { currentDesign, useDesignStore } from '../../state/design-store.ts';
import { pagePool } from '../../worker/browser/pool.ts';
import { STUDIES, type StudyAnswer, type StudyName } from '../../worker/simulating/studies.ts';
import { simulatorOptions, useSimulationSettings } from './settings-store.ts';

/** An answer, with the share of blocked requests that it was asked about. */
export interface Findings extends StudyAnswer {
  target: number;
}

interface StudyState {
  running: StudyName | undefined;
  findings: Partial<Record<StudyName, Findings>>;
  failure: { study: StudyName; message: string } | undefined;
}

export const useStudies = create<StudyState>(() => ({ running: undefined, findings: {}, failure: undefined }));

let abort: AbortController | undefined;

export async function runStudy(study: StudyName): Promise<void> {
  endStudy();
  const { signal } = (abort = new AbortController());
  const { policy, rivals, load, targetPercent } = useSimulationSettings.getState();
  const target = targetPercent / 100;
  const show = (answer: StudyAnswer | undefined): void => {
    if (signal.aborted) return;
    useStudies.setState(({ findings }) => ({ findings: { ...findings, [study]: answer && { ...answer, target } } }));
  };
  show(undefined);
  useStudies.setState({ running: study, failure: undefined });
  try {
    const question = {
      pool: pagePool,
      design: currentDesign(),
      policies: [...new Set([policy, ...rivals])],
      load,
      target,
    };
    await STUDIES[study]({ ...simulatorOptions(), ...question, signal, onAnswer: show });
  } catch (error) {
    if (!signal.aborted) useStudies.setState({ failure: { study, message: messageOf(error) } });
  }
  if (!signal.aborted) useStudies.setState({ running: undefined });
}

/** The points that are finished stay on screen. */
export function endStudy(): void {
  abort?.abort();
  useStudies.setState({ running: undefined });
}

useDesignStore.subscribe(({ design }, { design: earlier }) => {
  if (sameProblem(earlier, design)) return;
  endStudy();
  useStudies.setState({ findings: {}, failure: undefined });
});
