import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';
import type { Point } from '../../model/geography/geography.ts';
import { select, useSelection } from '../../state/selection-store.ts';
import { Painting } from '../plot/painting.tsx';
import { IconButton } from '../widgets/button.tsx';
import styles from './conflict-graph.module.css';
import { vertexAfterKey, type Grouped } from './groups.ts';
import type { CameraControl } from './use-camera.ts';

const ZOOM_KEYS = new Map([
  ['+', 1.6],
  ['=', 1.6],
  ['-', 1 / 1.6],
  ['0', 0],
]);

interface StageProps extends Pick<ComponentProps<typeof Painting>, 'ref' | 'size' | 'paint'> {
  label: string;
  grouped: Grouped;
  control: CameraControl;
  /** Where a vertex is in the drawing. */
  locate: (vertex: number) => Point;
  tip: string | undefined;
  /** What is drawn and what is left out. */
  sentence: string;
}

/** What the graph and its matrix share: the canvas, its keys, the zoom buttons and the line that explains it. */
export function Stage({ label, grouped, control, locate, tip, sentence, ...painting }: StageProps): ReactNode {
  const { camera, pointer, zoomBy, reveal, handlers } = control;
  const { vertices } = grouped.graph;

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const selected = useSelection.getState().lightpaths.at(-1);
    const next = vertexAfterKey(grouped, vertices.find(({ key }) => key === selected)?.index, event.key);
    if (next !== undefined) {
      select({ lightpaths: [vertices[next].key] });
      reveal(locate(next));
    } else if (ZOOM_KEYS.has(event.key)) zoomBy(ZOOM_KEYS.get(event.key)!);
    else return;
    event.preventDefault();
  }

  return (
    <div className={styles.stage} data-zoomed={camera.scale > 1} data-pointing={tip !== undefined}>
      <Painting
        role="application"
        aria-label={`${label}. Arrow keys select lightpaths; plus and minus zoom.`}
        tabIndex={0}
        tip={pointer && tip ? { ...pointer, text: tip } : undefined}
        onKeyDown={onKeyDown}
        {...handlers}
        {...painting}
      />
      <footer>
        <p role="note" aria-live={pointer ? 'off' : 'polite'} title={sentence}>
          {sentence}
        </p>
        <IconButton icon={ZoomOut} label="Smaller" disabled={camera.scale === 1} onClick={() => zoomBy(0.5)} />
        <IconButton icon={ZoomIn} label="Larger" onClick={() => zoomBy(2)} />
        <IconButton icon={Maximize} label="Whole graph" disabled={camera.scale === 1} onClick={() => zoomBy(0)} />
      </footer>
    </div>
  );
}
