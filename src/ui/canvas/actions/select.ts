import { BoxSelect } from 'lucide-react';
import { byId } from '../../../model/design.ts';
import type { Point } from '../../../model/geography/geography.ts';
import { setGesture, useCanvasStore, type Target } from '../../../state/canvas-store.ts';
import { currentDesign } from '../../../state/design-store.ts';
import { select, useSelection } from '../../../state/selection-store.ts';
import type { Action } from '../../app/feature.ts';
import { endAtNode, finishGesture, selectOnly, soleSelected } from '../drawing.ts';
import { GRID_STEP, snapped } from '../geometry.ts';
import { canvasHasKeys } from '../focus.ts';
import { panBy } from '../viewport.ts';

const DIRECTIONS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);
const NUDGE = 4;
const SHIFT_FACTOR = 5;
const PAN_PIXELS = 40;

const hasAnyNodes = (): boolean => currentDesign().nodes.length > 0;

function selectAll(): void {
  const { nodes, links } = currentDesign();
  select({ nodes: nodes.map(({ id }) => id), links: links.map(({ id }) => id) });
}

/** Steps through the nodes and then the links; while a link is being drawn, through the nodes that it may end at. */
function selectNext(step: 1 | -1): void {
  const { nodes, links } = currentDesign();
  const { gesture } = useCanvasStore.getState();
  const targets: Target[] = nodes.map(({ id }) => ({ kind: 'node', id }));
  if (gesture?.kind !== 'link') for (const { id } of links) targets.push({ kind: 'link', id });
  const selected = soleSelected();
  const at = targets.findIndex(({ kind, id }) => kind === selected?.kind && id === selected.id);
  const next = targets.at(at < 0 ? Math.min(step, 0) : (at + step) % targets.length)!;
  selectOnly(next);
  if (gesture?.kind === 'link') setGesture({ ...gesture, to: endAtNode(next.id) });
}

/** A held arrow is one gesture, which ends when the key comes up. With no node selected, the arrows pan. */
function nudge({ key, shiftKey }: KeyboardEvent): void {
  const direction = DIRECTIONS.get(key)!;
  const { gesture, snap } = useCanvasStore.getState();
  const { nodes } = useSelection.getState();
  if (nodes.length === 0) return panBy({ x: -PAN_PIXELS * direction.x, y: -PAN_PIXELS * direction.y });
  const move =
    gesture?.kind === 'move' ? gesture : { kind: 'move' as const, nodes: new Set(nodes), by: { x: 0, y: 0 } };
  if (move !== gesture) finishOnRelease();
  const step = (snap ? GRID_STEP : NUDGE) * (shiftKey ? SHIFT_FACTOR : 1);
  const first = byId(currentDesign().nodes).get(nodes[0])!;
  const aim = { x: first.x + move.by.x + step * direction.x, y: first.y + move.by.y + step * direction.y };
  const place = snap ? snapped(aim) : aim;
  setGesture({ ...move, by: { x: place.x - first.x, y: place.y - first.y } });
}

function finishOnRelease(): void {
  const listening = new AbortController();
  const finish = (): void => {
    listening.abort();
    finishGesture();
  };
  for (const name of ['keyup', 'blur']) addEventListener(name, finish, { signal: listening.signal });
}

/** Backs out one step: the gesture under way, else the tool, else the selection. */
function cancel(): void {
  const { gesture, tool, picking } = useCanvasStore.getState();
  if (gesture) setGesture(undefined);
  else if (picking) useCanvasStore.setState({ picking: undefined });
  else if (tool !== 'select') useCanvasStore.setState({ tool: 'select' });
  else select({});
}

export const SELECT_ACTIONS: Action[] = [
  {
    id: 'select-all',
    label: 'Select all',
    icon: BoxSelect,
    shortcuts: ['Mod+A'],
    menu: 'Edit',
    group: 'Select',
    contexts: ['canvas'],
    enabled: hasAnyNodes,
    run: selectAll,
  },
  {
    id: 'select-next',
    label: 'Next node or link',
    shortcuts: ['.'],
    group: 'Select',
    enabled: hasAnyNodes,
    run: () => selectNext(1),
  },
  {
    id: 'select-previous',
    label: 'Previous node or link',
    shortcuts: [','],
    group: 'Select',
    enabled: hasAnyNodes,
    run: () => selectNext(-1),
  },
  {
    id: 'nudge',
    label: 'Nudge',
    shortcuts: [...DIRECTIONS.keys()],
    group: 'Select',
    enabled: canvasHasKeys,
    run: (event) => nudge(event!),
  },
  {
    id: 'nudge-far',
    label: 'Nudge further',
    shortcuts: [...DIRECTIONS.keys()].map((key) => `Shift+${key}`),
    group: 'Select',
    enabled: canvasHasKeys,
    run: (event) => nudge(event!),
  },
  { id: 'cancel', label: 'Cancel or deselect', shortcuts: ['Escape'], group: 'Select', run: cancel },
];
