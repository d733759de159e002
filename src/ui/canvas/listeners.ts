import { byId } from '../../model/design.ts';
import { useCanvasStore } from '../../state/canvas-store.ts';
import { currentDesign, useDesignStore } from '../../state/design-store.ts';
import { useSelection, type Selection } from '../../state/selection-store.ts';
import { isFreeKey } from '../app/keyboard.ts';
import { listenToClipboard } from './actions/clipboard.ts';
import { canvasHasKeys } from './focus.ts';
import { Pointers } from './pointers.ts';
import { fitToView, keepInView, resize, reveal } from './viewport.ts';

/** Ties the canvas to the pointer, the keyboard and the stores, and returns a function that unties it. */
export function listen(surface: HTMLElement): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  new Pointers(surface).listen(signal);
  listenToSpace(signal);
  listenToClipboard(signal);

  const observer = new ResizeObserver(([{ contentRect }]) =>
    resize({ width: contentRect.width, height: contentRect.height }),
  );
  observer.observe(surface);
  const stopFollowingDesign = useDesignStore.subscribe(({ design, documentId }, before) => {
    if (documentId !== before.documentId) fitToView();
    else if (design.nodes !== before.design.nodes) keepInView(before.design.nodes, design.nodes);
  });
  const stopFollowingSelection = useSelection.subscribe(revealNodes);
  return () => {
    listening.abort();
    observer.disconnect();
    stopFollowingDesign();
    stopFollowingSelection();
  };
}

function listenToSpace(signal: AbortSignal): void {
  const hold = (spaceHeld: boolean): void => useCanvasStore.setState({ spaceHeld });
  addEventListener('keydown', (event) => event.key === ' ' && canvasHasKeys() && isFreeKey(event) && hold(true), {
    signal,
  });
  addEventListener('keyup', (event) => event.key === ' ' && hold(false), { signal });
  addEventListener('blur', () => hold(false), { signal });
}

/** Brings a selection made by key or in a table into view. */
function revealNodes({ nodes, links }: Selection): void {
  const design = currentDesign();
  const ends = links.flatMap((id) => byId(design.links).get(id) ?? []).flatMap(({ from, to }) => [from, to]);
  reveal([...nodes, ...ends].flatMap((id) => byId(design.nodes).get(id) ?? []));
}
