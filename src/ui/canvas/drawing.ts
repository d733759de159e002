import { byId } from '../../model/design.ts';
import { moveNodes, splitLink } from '../../model/edits/drawing.ts';
import { addNode, connect } from '../../model/edits/items.ts';
import type { Point } from '../../model/geography/geography.ts';
import { setGesture, useCanvasStore, type LinkEnd, type Target } from '../../state/canvas-store.ts';
import { currentDesign, editDesign } from '../../state/design-store.ts';
import { select, useSelection } from '../../state/selection-store.ts';
import { snapped } from './geometry.ts';

// What gestures and shortcuts alike do to the design. Each makes one undo step, and selects what it made.

/** Adds a node at a point of the drawing; into a link, if one is given. */
export function drawNode(at: Point, intoLink?: string): void {
  const design = currentDesign();
  let id = '';
  const added = editDesign((draft) => {
    id = intoLink === undefined ? addNode(draft, snapped(at)) : splitLink(draft, design, intoLink, snapped(at));
  });
  if (added) select({ nodes: [id] });
}

export function endAtNode(id: string): LinkEnd {
  const { x, y } = byId(currentDesign().nodes).get(id)!;
  return { x, y, node: id };
}

/** Ends the move or link under way by making it part of the design. */
export function finishGesture(): void {
  const { gesture } = useCanvasStore.getState();
  const design = currentDesign();
  setGesture(undefined);
  if (gesture?.kind === 'move') editDesign((draft) => moveNodes(draft, design, gesture.nodes, gesture.by));
  if (gesture?.kind === 'link') drawLink(gesture.from, gesture.to);
}

function drawLink(from: LinkEnd, to: LinkEnd): void {
  if (from.node === to.node && from.x === to.x && from.y === to.y) return;
  let made = { link: '', end: '' };
  const added = editDesign((draft) => {
    const [start, end] = [from, to].map(({ x, y, node }) => node ?? addNode(draft, { x, y }));
    made = { link: connect(draft, start, end), end };
  });
  // A new node most likely wants a name or another link next, and a link between old nodes its fibres.
  if (added) select(to.node === undefined ? { nodes: [made.end] } : { links: [made.link] });
}

export function isSelected({ kind, id }: Target): boolean {
  return useSelection.getState()[kind === 'link' ? 'links' : 'nodes'].includes(id);
}

export function selectOnly({ kind, id }: Target): void {
  select(kind === 'link' ? { links: [id] } : { nodes: [id] });
}

export function toggleSelected(target: Target): void {
  const { nodes, links } = useSelection.getState();
  const toggled = (ids: string[]): string[] =>
    isSelected(target) ? ids.filter((id) => id !== target.id) : [...ids, target.id];
  select(target.kind === 'link' ? { nodes, links: toggled(links) } : { nodes: toggled(nodes), links });
}

/** The selected node or link, if it is the only one. */
export function soleSelected(): Target | undefined {
  const { nodes, links } = useSelection.getState();
  if (nodes.length + links.length !== 1) return undefined;
  return nodes.length === 1 ? { kind: 'node', id: nodes[0] } : { kind: 'link', id: links[0] };
}
