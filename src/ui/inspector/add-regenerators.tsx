import type { ReactNode } from 'react';
import type { Blocked } from '../../model/design.ts';
import { changeNodes } from '../../model/edits/items.ts';
import { counted, nodeName } from '../../model/presentation/wording.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { Button } from '../widgets/button.tsx';

/** Allows regenerators wherever the solver found that they would carry these blocked lightpaths. */
export function AddRegenerators({ blocked }: { blocked: readonly Blocked[] }): ReactNode {
  const design = useDesign();
  const sites = [...new Set(blocked.flatMap(({ regenerators = [] }) => regenerators))];
  if (sites.length === 0) return null;
  return (
    <Button
      title={`At ${sites.map((id) => nodeName(design, id)).join(', ')}`}
      onClick={() => editDesign((draft) => changeNodes(draft, sites, { regenerator: true }))}
    >
      {sites.length === 1 ? 'Add the regenerator' : `Add regenerators at ${counted(sites.length, 'node')}`}
    </Button>
  );
}
