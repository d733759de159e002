import { CirclePlus, Minus, Pencil, Plus, Spline, Split, Trash2 } from 'lucide-react';
import { byId } from '../../../model/design.ts';
import { addFibres, changeLinks, changeNodes, connect, removeItems } from '../../../model/edits/items.ts';
import { LINK_LENGTH } from '../../../model/layout/layout.ts';
import { Space } from '../../../model/layout/space.ts';
import { setGesture, useCanvasStore } from '../../../state/canvas-store.ts';
import { currentDesign, editDesign } from '../../../state/design-store.ts';
import { select, useSelection } from '../../../state/selection-store.ts';
import type { Action } from '../../app/feature.ts';
import { drawNode, endAtNode, finishGesture, soleSelected } from '../drawing.ts';
import { screenMiddle } from '../geometry.ts';
import { placeOfInterest } from '../pointers.ts';
import { toDrawing } from '../viewport.ts';

const selectedNodes = (): string[] => useSelection.getState().nodes;
const selectedLinks = (): string[] => useSelection.getState().links;
const hasNodes = (): boolean => selectedNodes().length > 0;
const hasLinks = (): boolean => selectedLinks().length > 0;
const isLinking = (): boolean => useCanvasStore.getState().gesture?.kind === 'link';
const editInPlace = (): void => useCanvasStore.setState({ editing: soleSelected() });
const allConvert = (): boolean => selectedNodes().every((id) => byId(currentDesign().nodes).get(id)!.converter);

export const hasSelection = (): boolean => hasNodes() || hasLinks();

export function deleteSelection(): void {
  const { nodes, links } = useSelection.getState();
  editDesign((draft) => removeItems(draft, { nodes, links }));
}

function addNodeNearby(): void {
  const space = new Space(0.6 * LINK_LENGTH);
  for (const node of currentDesign().nodes) space.take(node);
  drawNode(space.takeNear(placeOfInterest()));
}

/** Starts a link at the selected node, or ends the one begun. Several nodes are chained in the order of selection. */
function linkNodes(): void {
  if (isLinking()) return finishGesture();
  const nodes = selectedNodes();
  if (nodes.length === 1) return setGesture({ kind: 'link', from: endAtNode(nodes[0]), to: endAtNode(nodes[0]) });
  let links: string[] = [];
  if (editDesign((draft) => (links = nodes.slice(1).map((to, at) => connect(draft, nodes[at], to))))) select({ links });
}

function changeFibresBy(change: number): void {
  editDesign((draft) => addFibres(draft, selectedLinks(), change));
}

export const DRAW_ACTIONS: Action[] = [
  {
    id: 'add-node',
    label: 'Add a node',
    icon: CirclePlus,
    shortcuts: ['A'],
    gesture: 'Double-click',
    group: 'Draw',
    contexts: ['canvas'],
    run: addNodeNearby,
  },
  {
    id: 'link-nodes',
    label: 'Draw a link',
    icon: Spline,
    shortcuts: ['C'],
    gesture: 'Drag a node’s +',
    group: 'Draw',
    contexts: ['node'],
    enabled: () => hasNodes() || isLinking(),
    run: linkNodes,
  },
  {
    id: 'rename',
    label: 'Rename',
    icon: Pencil,
    shortcuts: ['Enter', 'F2'],
    gesture: 'Double-click a node',
    group: 'Draw',
    contexts: ['node'],
    enabled: () => soleSelected()?.kind === 'node',
    run: () => (isLinking() ? finishGesture() : editInPlace()),
  },
  {
    id: 'converter',
    label: 'Wavelength converter',
    group: 'Draw',
    contexts: ['node'],
    enabled: hasNodes,
    checked: allConvert,
    run: () =>
      void editDesign((draft) => changeNodes(draft, selectedNodes(), { converter: allConvert() ? undefined : true })),
  },
  {
    id: 'add-fibre',
    label: 'Add a fibre',
    icon: Plus,
    shortcuts: ['+', '='],
    gesture: 'Draw over the link',
    group: 'Draw',
    contexts: ['link'],
    enabled: hasLinks,
    run: () => changeFibresBy(1),
  },
  {
    id: 'remove-fibre',
    label: 'Remove a fibre',
    icon: Minus,
    shortcuts: ['-'],
    group: 'Draw',
    contexts: ['link'],
    enabled: hasLinks,
    run: () => changeFibresBy(-1),
  },
  {
    id: 'set-fibres',
    label: 'Set the fibres',
    shortcuts: [...'0123456789'],
    group: 'Draw',
    enabled: hasLinks,
    run: (event) => void editDesign((draft) => changeLinks(draft, selectedLinks(), { fibres: Number(event!.key) })),
  },
  {
    id: 'type-fibres',
    label: 'Type the fibres',
    icon: Pencil,
    shortcuts: ['Enter', 'F2'],
    gesture: 'Double-click a link',
    group: 'Draw',
    contexts: ['link'],
    enabled: () => soleSelected()?.kind === 'link',
    run: editInPlace,
  },
  {
    id: 'split-link',
    label: 'Insert a node',
    icon: Split,
    gesture: 'Node tool on a link',
    group: 'Draw',
    contexts: ['link'],
    enabled: () => soleSelected()?.kind === 'link',
    run: () => drawNode(toDrawing(screenMiddle(currentDesign(), selectedLinks()[0])), selectedLinks()[0]),
  },
];

export const DELETE_ACTION: Action = {
  id: 'delete',
  label: 'Delete',
  icon: Trash2,
  shortcuts: ['Delete', 'Backspace'],
  menu: 'Edit',
  group: 'Edit',
  contexts: ['node', 'link'],
  enabled: hasSelection,
  run: deleteSelection,
};
