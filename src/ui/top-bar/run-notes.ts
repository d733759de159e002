import type { Plan } from '../../model/design.ts';
import { countBlocked } from '../../model/plan/plan.ts';
import { counted } from '../../model/presentation/wording.ts';
import { undo, useDesignStore } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { notifyUntilChange } from '../app/notify-until-change.ts';

/**
 * Passes on what a method says of its run, if the user asked for that run, and offers the way back if it has replaced
 * a better plan. The inspector keeps the notes.
 */
export function startShowingRunNotes(): void {
  useRunStore.subscribe(({ result, automatic }, before) => {
    if (result === before.result || !result || automatic) return;
    const replaced = useDesignStore.temporal.getState().pastStates.at(-1)?.design?.plan;
    const adopted = useDesignStore.getState().design.plan === result.plan;
    if (adopted && replaced && isBetter(replaced, result.plan)) offerUndo(replaced, result.notes);
    else if (result.notes.length > 0) notify({ tone: 'info', text: result.notes.join('\n') });
  });
}

function isBetter(plan: Plan, other: Plan): boolean {
  return (countBlocked(plan) - countBlocked(other) || plan.wavelengths - other.wavelengths) < 0;
}

function offerUndo(replaced: Plan, notes: readonly string[]): void {
  const blocked = countBlocked(replaced);
  const score = counted(replaced.wavelengths, 'wavelength') + (blocked > 0 ? ` and ${blocked} blocked` : '');
  notifyUntilChange({
    tone: 'info',
    text: [`The plan before this run was better, with ${score}.`, ...notes].join('\n'),
    remedy: { label: 'Restore it', run: undo },
  });
}
