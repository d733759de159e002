import { ClipboardPaste, Copy, CopyPlus, Scissors } from 'lucide-react';
import { createDesign } from '../../../model/design.ts';
import { addFragment, fragmentOf, type Fragment } from '../../../model/edits/drawing.ts';
import { storedDesign } from '../../../model/file/versions.ts';
import { distance, type Point } from '../../../model/geography/geography.ts';
import { InputError, messageOf } from '../../../model/input-error.ts';
import { boxAround, centreOf } from '../../../model/layout/space.ts';
import { currentDesign, editDesign } from '../../../state/design-store.ts';
import { notify } from '../../../state/notice-store.ts';
import { select, useSelection } from '../../../state/selection-store.ts';
import type { Action } from '../../app/feature.ts';
import { describeShortcut } from '../../app/shortcut.ts';
import { GRID_STEP, snapped } from '../geometry.ts';
import { placeOfInterest } from '../pointers.ts';
import { deleteSelection, hasSelection } from './draw.ts';

const FORMAT = 'lightloom-clipboard';
const OURS = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);
const COPY_OFFSET = 2 * GRID_STEP;

/** For the menus, where the browser keeps its clipboard from them, as on a page served over plain HTTP. */
let lastCopy: string | undefined;

const selectedFragment = (): Fragment => fragmentOf(currentDesign(), useSelection.getState());

/** Serves Mod+C, X and V through the browser's own events, which need no permission. */
export function listenToClipboard(signal: AbortSignal): void {
  for (const name of ['copy', 'cut'] as const) addEventListener(name, handleCopy, { signal });
  // Capturing, to come before the importer, which takes all other text.
  addEventListener('paste', handlePaste, { signal, capture: true });
}

function isForCanvas({ target, defaultPrevented }: ClipboardEvent): boolean {
  return !defaultPrevented && !(target instanceof Element && target.closest('input, textarea, [role=dialog]'));
}

function handleCopy(event: ClipboardEvent): void {
  if (!isForCanvas(event) || !hasSelection() || getSelection()?.toString()) return;
  event.preventDefault();
  event.clipboardData?.setData('text/plain', takeSelection(event.type === 'cut'));
}

function handlePaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!isForCanvas(event) || !OURS.test(text)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  void paste(text);
}

function takeSelection(cutting: boolean): string {
  const { version, nodes, links, demands } = storedDesign({ ...createDesign(), ...selectedFragment() });
  lastCopy = JSON.stringify({ format: FORMAT, version, nodes, links, demands });
  if (cutting) deleteSelection();
  return lastCopy;
}

async function copyFromMenu(cutting: boolean): Promise<void> {
  const text = takeSelection(cutting);
  await navigator.clipboard?.writeText(text).catch(() => undefined);
}

async function pasteFromMenu(): Promise<void> {
  const offered = await navigator.clipboard?.readText().catch(() => undefined);
  const text = offered ?? lastCopy ?? '';
  if (OURS.test(text)) return paste(text);
  throw new InputError(`No nodes have been copied. To import other text, press ${describeShortcut('Mod+V')}.`);
}

async function paste(text: string): Promise<void> {
  try {
    const { parseDesign } = await import('../../../model/file/schema.ts');
    const { version, nodes, links, demands } = JSON.parse(text) as Record<string, unknown>;
    const fragment = parseDesign({
      format: 'lightloom',
      version,
      name: 'Copy',
      traffic: 'duplex',
      nodes,
      links,
      demands,
    });
    if (fragment.nodes.length === 0) return;
    const [from, to] = [centreOf(boxAround(fragment.nodes)), placeOfInterest()];
    insert(fragment, snapped({ x: to.x - from.x, y: to.y - from.y }));
  } catch (error) {
    notify({ tone: 'error', text: `Nothing was pasted; copy the nodes again. ${messageOf(error)}` });
  }
}

/** Adds a copy, moved further if it would hide an earlier one, and selects it. */
function insert(fragment: Fragment, by: Point): void {
  const design = currentDesign();
  const [first] = fragment.nodes;
  if (design.nodes.some((node) => distance(node, { x: first.x + by.x, y: first.y + by.y }) < GRID_STEP)) {
    return insert(fragment, { x: by.x + COPY_OFFSET, y: by.y + COPY_OFFSET });
  }
  let added = fragment;
  if (!editDesign((draft) => (added = addFragment(draft, design, fragment, by)))) return;
  select({ nodes: added.nodes.map(({ id }) => id), links: added.links.map(({ id }) => id) });
}

const EDIT = { menu: 'Edit', group: 'Edit', contexts: ['node', 'link'] } as const;

export const CLIPBOARD_ACTIONS: Action[] = [
  {
    ...EDIT,
    id: 'cut',
    label: 'Cut',
    icon: Scissors,
    shortcuts: ['Mod+X'],
    browserKeys: true,
    enabled: hasSelection,
    run: () => copyFromMenu(true),
  },
  {
    ...EDIT,
    id: 'copy',
    label: 'Copy',
    icon: Copy,
    shortcuts: ['Mod+C'],
    browserKeys: true,
    enabled: hasSelection,
    run: () => copyFromMenu(false),
  },
  {
    ...EDIT,
    id: 'paste',
    label: 'Paste',
    icon: ClipboardPaste,
    shortcuts: ['Mod+V'],
    browserKeys: true,
    contexts: ['canvas'],
    run: pasteFromMenu,
  },
  {
    ...EDIT,
    id: 'duplicate',
    label: 'Duplicate',
    icon: CopyPlus,
    shortcuts: ['Mod+D'],
    enabled: hasSelection,
    run: () => insert(selectedFragment(), { x: COPY_OFFSET, y: COPY_OFFSET }),
  },
];
