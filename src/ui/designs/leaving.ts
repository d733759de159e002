import { saveNow } from '../../state/storage/autosave.ts';
import { writeJournal } from '../../state/storage/outbox.ts';
import { finishTyping } from '../widgets/use-draft.ts';

/** Returns whether all work will outlive the page. */
function secureWork(): boolean {
  void saveNow();
  return writeJournal();
}

/** Saves as the page closes, reloads or is hidden, and asks the user to stay only if that fails. */
export function startSavingOnLeave(): void {
  addEventListener('beforeunload', (event) => {
    finishTyping();
    if (!secureWork()) event.preventDefault();
  });
  // Tablets close pages without `beforeunload`, and sometimes with no event after they are hidden.
  addEventListener('pagehide', () => {
    finishTyping();
    secureWork();
  });
  document.addEventListener('visibilitychange', () => document.hidden && secureWork());
}
