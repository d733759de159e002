import type { ReactNode } from 'react';
import { useCanvasStore, type CanvasState } from '../../state/canvas-store.ts';
import { useDesignStore } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import styles from './canvas.module.css';

/** Up to this many links, the user is probably still learning to draw. */
const BEGINNER_LINKS = 12;

/** How to begin in an empty design, and afterwards one line on what can be done next. */
export function Hints(): ReactNode {
  const empty = useDesignStore(({ design }) => design.nodes.length === 0);
  const beginning = useDesignStore(({ design }) => design.links.length <= BEGINNER_LINKS);
  const selected = useSelection(({ nodes, links }) => (nodes.length > 0 ? 'node' : links.length > 0 && 'link'));
  const toolHint = useCanvasStore(hintForTool);
  const picking = useCanvasStore((state) => state.picking !== undefined);
  if (empty && !toolHint) {
    return (
      <div className={styles.welcome}>
        <strong>Double-click anywhere to add a node</strong>
        <p>Then drag the + beside it to draw a link. The wavelengths are worked out as you draw.</p>
        <p>Or drop a network file here, or open one of the Examples.</p>
      </div>
    );
  }
  const hint = toolHint ?? (beginning && hintForSelection(selected));
  return (
    hint && (
      <p className={styles.hint} data-prompt={picking}>
        {hint}
      </p>
    )
  );
}

function hintForTool({ tool, gesture, picking }: CanvasState): string | undefined {
  if (picking) return picking.hint;
  if (gesture?.kind === 'link') return 'End on a node, or on empty canvas to make one. Esc cancels.';
  if (tool === 'node') return 'Click to add a node. Esc when you are done.';
  if (tool === 'link') return 'Drag from node to node; again for another fibre. Esc when you are done.';
  return undefined;
}

function hintForSelection(selected: 'node' | 'link' | false): string {
  if (selected === 'link') return 'Press +, − or a digit to change the fibres.';
  if (selected === 'node') return 'Drag the + to draw a link. Enter renames.';
  return 'Double-click to add a node. Drag the + beside a node to draw a link.';
}
