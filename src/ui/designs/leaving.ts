import { saveNow } from '../../state/storage/autosave.ts';
import { writeJournal } from '../../state/storage/outbox.ts';

/** Returns whether all work will outlive the page. */
function secureWork(): boolean {
  void saveNow();
  return writeJournal();
}

/** A field commits what was typed when it loses the focus. */
function finishTyping(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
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
