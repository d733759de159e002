import type { Grid } from '../../model/design.ts';
import { changeGrid, flexGridFor } from '../../model/edits/change-grid.ts';
import { currentDesign, editDesign } from '../../state/design-store.ts';
import { notifyUntilChange } from '../app/notify-until-change.ts';

/** Converts the design to this fixed grid, or else to a flexible one, as one undo step, and says what that assumed. */
export function convertGrid(fixed: Grid | undefined): void {
  const design = currentDesign();
  let assumed: string | undefined;
  const changed = editDesign((draft) => void (assumed = changeGrid(draft, design, fixed ?? flexGridFor(design))));
  if (changed && assumed) notifyUntilChange({ tone: 'info', text: assumed });
}
