import { lazy, Suspense, useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { mapFrameOf } from '../../model/geography/geography.ts';
import { useCanvasStore, type CanvasState } from '../../state/canvas-store.ts';
import { useDesignStore } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import { useTheme } from '../../state/view-store.ts';
import { usePalette } from '../plot/palette.ts';
import { ActionContextMenu } from '../widgets/menu.tsx';
import styles from './canvas.module.css';
import { ToolBar, ZoomControls } from './controls.tsx';
import { SURFACE_ID } from './focus.ts';
import { GestureMarks, SnapGrid } from './gesture-marks.tsx';
import { Hints } from './hints.tsx';
import { InPlaceEditor } from './in-place-editor.tsx';
import { Legend } from './legend.tsx';
import { listen } from './listeners.ts';
import { Narration } from './narration.tsx';
import { Scene } from './scene/scene.ts';

// The network is whole without its map, so a map that fails to load is simply left out.
const OutlineMap = lazy(() => import('./outline-map.tsx').catch(() => ({ default: (): ReactNode => null })));

/** The drawing of the network, with its tools. It fills its parent. */
export function Canvas(): ReactNode {
  const surface = useRef<HTMLDivElement>(null);
  const descriptionId = useId();
  const [tabbed, setTabbed] = useState(false);
  const cursor = useCanvasStore(cursorOf);
  const frame = useDesignStore(({ design }) => mapFrameOf(design.nodes));
  useEffect(() => listen(surface.current!), []);
  return (
    <div className={styles.canvas}>
      <Suspense>{frame && <OutlineMap frame={frame} />}</Suspense>
      <SnapGrid />
      <Network />
      <GestureMarks />
      <ActionContextMenu context={menuContext}>
        <div
          ref={surface}
          id={SURFACE_ID}
          className={styles.surface}
          style={{ cursor }}
          role="application"
          aria-label="Network canvas"
          aria-describedby={descriptionId}
          tabIndex={0}
          data-tabbed={tabbed}
          onKeyUp={({ key }) => key === 'Tab' && setTabbed(true)}
          onPointerDown={() => setTabbed(false)}
          onBlur={() => setTabbed(false)}
        />
      </ActionContextMenu>
      <Narration descriptionId={descriptionId} />
      <InPlaceEditor />
      <Hints />
      <ToolBar />
      <div className={styles.footer}>
        <ZoomControls />
        <Legend />
      </div>
    </div>
  );
}

function Network(): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const palette = usePalette();
  useEffect(() => {
    // Cytoscape keeps the labels that it has painted, so they must not be painted in a stand-in font.
    const fontReady = document.fonts.load(`12px ${palette.font}`).catch(() => undefined);
    const element = parent.current!;
    const scene = fontReady.then(() => new Scene(element, theme, palette));
    return () => void scene.then((started) => started.stop());
  }, [theme, palette]);
  return <div ref={parent} className={styles.network} aria-hidden />;
}

function menuContext(): 'node' | 'link' | 'canvas' {
  const { nodes, links } = useSelection.getState();
  if (nodes.length > 0) return 'node';
  return links.length > 0 ? 'link' : 'canvas';
}

function cursorOf({ tool, spaceHeld, gesture, hovered, picking }: CanvasState): string {
  if (gesture?.kind === 'pan' || gesture?.kind === 'move') return 'grabbing';
  if (tool === 'hand' || spaceHeld) return 'grab';
  if (picking) return hovered ? 'pointer' : 'crosshair';
  if (tool === 'link' || gesture?.kind === 'link' || hovered?.kind === 'handle') return 'crosshair';
  if (hovered?.kind === 'node') return 'move';
  if (tool === 'node') return 'copy';
  return hovered ? 'pointer' : 'default';
}
