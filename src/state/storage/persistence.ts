import type { Design } from '../../model/design.ts';

let asked = false;

/**
 * Asks the browser not to clear this site's storage when space is short. Firefox puts the question to the user, so it
 * is asked once a visit, and only when a design of their own has a link. Saving does not depend on the answer.
 */
export function askToKeep(design: Design): void {
  if (asked || design.links.length === 0) return;
  asked = true;
  // Pages served over plain HTTP have no storage manager.
  globalThis.navigator?.storage?.persist?.().catch(() => undefined);
}
