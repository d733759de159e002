import type { ReactNode } from 'react';
import { useCanvasStore } from '../../state/canvas-store.ts';
import { findAction, runAction } from '../app/actions.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { TOOL_ACTIONS } from './actions/tools.ts';
import styles from './canvas.module.css';
import { focusCanvas } from './focus.ts';
import { zoomBy } from './viewport.ts';

export function ToolBar(): ReactNode {
  return (
    <div className={`${styles.island} ${styles.tools}`} role="group" aria-label="Drawing tools">
      {TOOL_ACTIONS.map(({ id }) => (
        <ActionButton key={id} id={id} />
      ))}
      <hr />
      <ActionButton id="snap" />
      <ActionButton id="lay-out" />
    </div>
  );
}

export function ZoomControls(): ReactNode {
  const zoom = useCanvasStore(({ viewport }) => viewport.zoom);
  return (
    <div className={styles.island} role="group" aria-label="Zoom">
      <ActionButton id="zoom-out" />
      <Button variant="ghost" className={styles.zoom} title="Zoom to 100%" onClick={() => zoomBy(1 / zoom)}>
        {Math.max(1, Math.round(100 * zoom))}%
      </Button>
      <ActionButton id="zoom-in" />
      <ActionButton id="zoom-to-fit" />
    </div>
  );
}

function ActionButton({ id }: { id: string }): ReactNode {
  const action = findAction(id)!;
  const pressed = useCanvasStore(() => action.checked?.());
  return (
    <IconButton
      icon={action.icon!}
      label={action.label}
      shortcut={action.shortcuts?.[0]}
      data-key={action.group === 'Tools' ? action.shortcuts?.[0] : undefined}
      pressed={pressed}
      onClick={(event) => {
        void runAction(action);
        // After a click, Space and the arrows are meant for the drawing. Pressed by key, the button keeps the focus.
        if (event.detail > 0) focusCanvas();
      }}
    />
  );
}
