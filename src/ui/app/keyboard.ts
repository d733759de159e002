import { allActions, isEnabled, runAction } from './actions.ts';
import type { Action } from './feature.ts';
import { matchesShortcut } from './shortcut.ts';

const POP_UPS = '[role=dialog], [role=alertdialog], [role=menu]';
const TEXT_ENTRY =
  'textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=range], [type=button], [type=file])';
const TABLES = 'select, table, [role=grid], [role=table], [role=listbox]';
const ARROW_WIDGETS =
  'input, [aria-haspopup], [role=tablist], [role=radiogroup], [role=toolbar], [role=slider], [role=separator]';
const PRESSABLE = 'button, a, summary, input, [role=tab], [role=separator]';

/** Whether the key belongs to the control that has the focus. */
function belongsTo(focused: Element, { key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (focused.closest(TEXT_ENTRY)) return true;
  if (focused.closest(TABLES)) return ctrlKey || metaKey ? /^[acdvx]$/i.test(key) : key !== '?' && key !== 'Escape';
  if (ctrlKey || metaKey) return false;
  if (/^(Arrow|Page|Home|End)/.test(key)) return focused.closest(ARROW_WIDGETS) !== null;
  return (key === 'Enter' || key === ' ') && focused.closest(PRESSABLE) !== null;
}

/** Whether a key press is free to be a shortcut: not typed, not meant for a widget, and not behind a dialog. */
export function isFreeKey(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.isComposing || document.querySelector(POP_UPS)) return false;
  return !(event.target instanceof Element && belongsTo(event.target, event));
}

function actionFor(event: KeyboardEvent): Action | undefined {
  const matches = allActions().flatMap((action) => {
    const shortcut = action.shortcuts?.find((keys) => matchesShortcut(keys, event));
    return shortcut && isEnabled(action) ? { action, shortcut } : [];
  });
  // Where digits need Shift, one press is both "1" and "Shift+1". The second is the safer guess: it edits nothing.
  return (matches.find(({ shortcut }) => shortcut.includes('Shift')) ?? matches.at(0))?.action;
}

/** Outside a field, the browser's own undo would reach back into whichever one was typed in last. */
function isStrayUndo(event: KeyboardEvent): boolean {
  const typing = event.target instanceof Element && event.target.closest(TEXT_ENTRY);
  return !typing && ['Mod+Z', 'Mod+Shift+Z', 'Ctrl+Y'].some((shortcut) => matchesShortcut(shortcut, event));
}

/** Runs the first enabled action that has the pressed shortcut. */
export function startShortcuts(): void {
  addEventListener('keydown', (event) => {
    const action = isFreeKey(event) ? actionFor(event) : undefined;
    if (action && !action.browserKeys) {
      event.preventDefault();
      void runAction(action, event);
    } else if (isStrayUndo(event)) {
      event.preventDefault();
    }
  });
}
