import { onNextChange } from '../../state/design-store.ts';
import { dismiss, notify, type Notice } from '../../state/notice-store.ts';

/** Says something that holds only for the design as it stands: the user's next change, or another design, ends it. */
export function notifyUntilChange(notice: Notice): void {
  notify(notice);
  onNextChange(() => dismiss(notice));
}
