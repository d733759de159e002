import { notify } from '../../state/notice-store.ts';
import { useRunStore } from '../../state/run-store.ts';

/** Passes on what a method says of its run, if the user asked for that run. The inspector keeps the notes. */
export function startShowingRunNotes(): void {
  useRunStore.subscribe(({ result, automatic }, before) => {
    if (result === before.result || !result?.notes.length || automatic) return;
    notify({ tone: 'info', text: result.notes.join('\n') });
  });
}
