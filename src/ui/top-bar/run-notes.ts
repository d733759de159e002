import type { Plan } from '../../model/design.ts';
import { spectrumUnit } from '../../model/optics/grid.ts';
import { countBlocked, routesOf } from '../../model/plan/plan.ts';
import { routeLengthsOf } from '../../model/plan/route-lengths.ts';
import { counted, formatKm } from '../../model/presentation/wording.ts';
import { currentDesign, undo, useDesignStore } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { subjectsOf, useSelection } from '../../state/selection-store.ts';
import { useViewStore } from '../../state/view-store.ts';
import { notifyUntilChange } from '../app/notify-until-change.ts';

/**
 * Passes on what a method says of its run, if the user asked for that run, and offers the way back if it has replaced
 * a better plan. Notes that the inspector is showing are not said twice.
 */
export function startShowingRunNotes(): void {
  useRunStore.subscribe(({ result, automatic }, before) => {
    if (result === before.result || !result || automatic) return;
    const replaced = useDesignStore.temporal.getState().pastStates.at(-1)?.design?.plan;
    const adopted = useDesignStore.getState().design.plan === result.plan;
    if (adopted && replaced && isBetter(replaced, result.plan)) offerUndo(replaced);
    if (result.notes.length > 0 && !inspectorShowsPlan()) notify({ tone: 'info', text: result.notes.join('\n') });
  });
}

function inspectorShowsPlan(): boolean {
  return subjectsOf(useSelection.getState()).includes('design') && !useViewStore.getState().filled;
}

function isBetter(plan: Plan, other: Plan): boolean {
  const [before, after] = [plan, other].map((one) => [countBlocked(one), ...figuresByAim(one)]);
  const deciding = before.findIndex((figure, index) => figure !== after[index]);
  return deciding >= 0 && before[deciding] < after[deciding];
}

/** What the design's aim wants few of, the weightiest first. */
function figuresByAim(plan: Plan): number[] {
  if (currentDesign().aim !== 'length') return [plan.wavelengths];
  const regenerators = plan.lightpaths
    .flatMap(routesOf)
    .flat()
    .filter((hop) => hop.regenerated).length;
  return [regenerators, Math.round(routeLengthsOf(currentDesign(), plan).totalKm ?? 0)];
}

function offerUndo(replaced: Plan): void {
  const blocked = countBlocked(replaced);
  const [first, km] = figuresByAim(replaced);
  const figures =
    km === undefined
      ? counted(first, spectrumUnit(currentDesign()))
      : `${counted(first, 'regenerator')}, ${formatKm(km)}`;
  const score = figures + (blocked > 0 ? ` and ${blocked} blocked` : '');
  notifyUntilChange({
    tone: 'info',
    text: `The plan before this run was better, with ${score}.`,
    passing: true,
    remedy: { label: 'Restore it', run: undo },
  });
}
