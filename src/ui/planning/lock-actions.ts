import type { Lightpath } from '../../model/design.ts';
import { NO_EDIT } from '../../model/edits/apply.ts';
import { currentDesign, editDesign } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';

/** Those of the design's own plan: the lightpaths of a search in progress cannot be locked. */
export function selectedLightpaths(): Lightpath[] {
  const { usage, preview } = useShown.getState();
  if (preview) return [];
  return useSelection.getState().lightpaths.flatMap((key) => usage?.byKey.get(key)?.lightpath ?? []);
}

export async function setLocks(lightpaths: readonly Lightpath[], locked: boolean): Promise<void> {
  // It brings the verifier, which the first load does without.
  const { withLocks } = await import('../../model/edits/locking.ts');
  const changed = withLocks(currentDesign(), lightpaths, locked);
  if (changed === currentDesign()) return;
  if (changed.plan) editDesign(NO_EDIT, { plan: changed.plan });
  else editDesign((draft) => void (draft.outdated = changed.outdated));
}
