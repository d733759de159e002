import type { ReactNode } from 'react';
import { byId, type Design } from '../../model/design.ts';
import { counted, linkName, listed, nodeName } from '../../model/presentation/wording.ts';
import { useCanvasStore } from '../../state/canvas-store.ts';
import { useDesign } from '../../state/design-store.ts';
import { useSelection, type Selection } from '../../state/selection-store.ts';
import styles from './canvas.module.css';

/** What a screen reader says of the canvas, which has no text of its own: how to work it, and what is selected. */
export function Narration({ descriptionId }: { descriptionId: string }): ReactNode {
  const design = useDesign();
  const selection = useSelection();
  const linkingFrom = useCanvasStore(({ gesture }) => (gesture?.kind === 'link' ? gesture.from.node : undefined));
  return (
    <div className={styles.unseen}>
      <p id={descriptionId}>
        {counted(design.nodes.length, 'node')} and {counted(design.links.length, 'link')}. Full stop and comma step
        through them. A adds a node. C starts a link at the selected node, and C ends it at another. Question mark lists
        all shortcuts.
      </p>
      <p aria-live="polite" aria-atomic>
        {linkingFrom !== undefined && `Drawing a link from ${nodeName(design, linkingFrom)}. `}
        {describe(design, selection)}
      </p>
    </div>
  );
}

function describe(design: Design, { nodes, links }: Selection): string {
  if (nodes.length + links.length > 1)
    return `${counted(nodes.length, 'node')} and ${counted(links.length, 'link')} selected.`;
  const link = byId(design.links).get(links[0]);
  if (link) return `Link ${linkName(design, link)}, ${counted(link.fibres, 'fibre')}.`;
  const [id] = nodes;
  if (id === undefined) return '';
  const neighbours = design.links
    .filter(({ from, to }) => from === id || to === id)
    .map(({ from, to }) => nodeName(design, from === id ? to : from));
  return `Node ${nodeName(design, id)}, ${neighbours.length > 0 ? `linked to ${listed(neighbours, 8)}` : 'with no links'}.`;
}
