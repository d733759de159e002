import type { KeyboardEvent } from 'react';
import { HEADER, type Cell, type Cursor } from './use-cursor.ts';
import type { Editor } from './use-editor.ts';

export interface KeyTarget {
  cursor: Cursor;
  editor: Editor;
  rowsPerPage: number;
  sort: (column: number) => void;
  focusFilter: () => void;
}

const FAR = Number.MAX_SAFE_INTEGER;

/** Keys pressed on the grid stay there, but for Tab and the page's own Mod shortcuts, such as undo and save. */
export function handleGridKey(event: KeyboardEvent, target: KeyTarget): void {
  // AltGr reports Ctrl and Alt together, and types a character.
  const mod = (event.ctrlKey || event.metaKey) && !event.altKey;
  const command = commandFor(event, mod, target);
  if (command) event.preventDefault();
  if (command || !mod || /^[cvxd]$/i.test(event.key)) event.stopPropagation();
  command?.();
}

function commandFor({ key, shiftKey }: KeyboardEvent, mod: boolean, target: KeyTarget): (() => void) | undefined {
  const { cursor, editor } = target;
  const cell = destination(key, mod, cursor.active, target.rowsPerPage);
  if (cell) return () => cursor.moveTo(cell, { extend: shiftKey });
  if (key === 'Delete' || key === 'Backspace') return mod || cursor.wholeRows ? editor.removeRows : editor.clearCells;
  if (mod) return { a: cursor.selectAll, f: target.focusFilter }[key.toLowerCase()];
  if (key === 'Tab') return editor.skip && (() => editor.skip?.(shiftKey ? 'left' : 'right'));
  if (key === 'Escape') return editor.refusal || editor.skip || editor.pending.length > 0 ? editor.reset : cursor.clear;
  if (cursor.active.row === HEADER) {
    return key === 'Enter' || key === ' ' ? () => target.sort(cursor.active.column) : undefined;
  }
  if (key === ' ')
    return shiftKey ? () => cursor.moveTo(cursor.active, { extend: true, wholeRows: true }) : editor.cycle;
  if (key === 'Enter' || key === 'F2') return () => editor.begin();
  if (key === 'Dead' || key === 'Process') return () => editor.begin('');
  return key.length === 1 ? () => editor.begin(key) : undefined;
}

function destination(key: string, mod: boolean, { row, column }: Cell, rowsPerPage: number): Cell | undefined {
  const moves: Partial<Record<string, Cell>> = {
    ArrowUp: { row: mod ? 0 : row - 1, column },
    ArrowDown: { row: mod ? FAR : row + 1, column },
    ArrowLeft: { row, column: mod ? 0 : column - 1 },
    ArrowRight: { row, column: mod ? FAR : column + 1 },
    PageUp: { row: Math.max(0, row - rowsPerPage), column },
    PageDown: { row: row + rowsPerPage, column },
    Home: { row: mod ? 0 : row, column: 0 },
    End: { row: mod ? FAR : row, column: FAR },
  };
  return moves[key];
}
