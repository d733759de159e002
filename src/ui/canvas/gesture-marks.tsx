import type { ReactNode } from 'react';
import { byId } from '../../model/design.ts';
import { distance, type Point } from '../../model/geography/geography.ts';
import { boxAround } from '../../model/layout/space.ts';
import { useCanvasStore, type LinkEnd } from '../../state/canvas-store.ts';
import { useDesign } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import styles from './canvas.module.css';
import { GRID_STEP, HANDLE_DISTANCE, NODE_RADIUS } from './geometry.ts';
import { symbolScale, toScreen } from './viewport.ts';

/** Grid dots closer than this many pixels would be a haze. */
const CLOSEST_DOTS = 10;

/** What is drawn over the network while the user works: the handle, the link being drawn, the marquee. */
export function GestureMarks(): ReactNode {
  const { gesture, hovered, tool, spaceHeld, editing, viewport } = useCanvasStore();
  const { nodes } = useDesign();
  const selected = useSelection((selection) => (selection.nodes.length === 1 ? selection.nodes[0] : undefined));
  const scale = symbolScale(viewport.zoom);
  const handleOwner = hovered && hovered.kind !== 'link' ? hovered.id : selected;
  const handleNode = handleOwner === undefined ? undefined : byId(nodes).get(handleOwner);
  const offersHandle = !gesture && !editing && !spaceHeld && (tool === 'select' || tool === 'link');
  return (
    <svg className={styles.marks} aria-hidden>
      {offersHandle && handleNode && (
        <Handle centre={toScreen(handleNode)} angle={hovered?.kind === 'handle' ? hovered.angle : 0} scale={scale} />
      )}
      {gesture?.kind === 'link' && <NewLink from={gesture.from} to={gesture.to} scale={scale} />}
      {gesture?.kind === 'marquee' && <Marquee corners={[toScreen(gesture.from), toScreen(gesture.to)]} />}
    </svg>
  );
}

/** It circles its node to meet the pointer, so a link can be pulled out in any direction. */
function Handle({ centre, angle, scale }: { centre: Point; angle: number; scale: number }): ReactNode {
  const x = centre.x + HANDLE_DISTANCE * scale * Math.cos(angle);
  const y = centre.y + HANDLE_DISTANCE * scale * Math.sin(angle);
  return (
    <g data-handle className={styles.handle} transform={`translate(${x} ${y}) scale(${Math.max(0.7, scale)})`}>
      <circle r={7} />
      <path d="M-3.5 0h7M0-3.5v7" />
    </g>
  );
}

function NewLink({ from, to, scale }: { from: LinkEnd; to: LinkEnd; scale: number }): ReactNode {
  const [start, end] = [toScreen(from), toScreen(to)];
  const radius = (NODE_RADIUS + 3) * scale;
  const inset = radius / distance(start, end);
  const along = (share: number): string =>
    `${start.x + share * (end.x - start.x)} ${start.y + share * (end.y - start.y)}`;
  return (
    <g className={styles.newLink}>
      {inset < 0.5 && <path d={`M${along(inset)}L${along(1 - inset)}`} />}
      <circle cx={start.x} cy={start.y} r={radius} data-new={from.node === undefined} />
      <circle cx={end.x} cy={end.y} r={radius} data-new={to.node === undefined} />
    </g>
  );
}

function Marquee({ corners }: { corners: Point[] }): ReactNode {
  const { left, top, right, bottom } = boxAround(corners);
  return <rect className={styles.marquee} x={left} y={top} width={right - left} height={bottom - top} rx={2} />;
}

export function SnapGrid(): ReactNode {
  const viewport = useCanvasStore((state) => state.snap && state.viewport);
  if (!viewport) return null;
  let step = GRID_STEP * viewport.zoom;
  while (step < CLOSEST_DOTS) step *= 5;
  const backgroundPosition = `${viewport.x - step / 2}px ${viewport.y - step / 2}px`;
  return <div className={styles.grid} style={{ backgroundSize: `${step}px ${step}px`, backgroundPosition }} />;
}
