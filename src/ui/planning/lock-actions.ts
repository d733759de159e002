import type { Lightpath } from '../../model/design.ts';
import { withLocks } from '../../model/edits/locking.ts';
import { commitDesign, currentDesign } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';

/** Those of the design's own plan: the lightpaths of a search in progress cannot be locked. */
export function selectedLightpaths(): Lightpath[] {
  const { usage, preview } = useShown.getState();
  if (preview) return [];
  return useSelection.getState().lightpaths.flatMap((key) => usage?.byKey.get(key)?.lightpath ?? []);
}

export function setLocks(lightpaths: readonly Lightpath[], locked: boolean): void {
  commitDesign(withLocks(currentDesign(), lightpaths, locked));
}
