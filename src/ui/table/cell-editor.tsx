import { useId, useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Column } from './column.ts';
import styles from './data-table.module.css';
import type { Editor, Step } from './use-editor.ts';

interface CellEditorProps {
  column: Pick<Column<never>, 'name' | 'suggestions'>;
  editor: Editor;
  focusGrid: () => void;
}

/** After typing over a cell the arrows leave it; after Enter or F2 they move within its text. */
function stepFor({ key, shiftKey }: KeyboardEvent, arrowsLeave: boolean): Step | undefined {
  if (key === 'Enter') return shiftKey ? 'up' : 'down';
  if (key === 'Tab') return shiftKey ? 'left' : 'right';
  return arrowsLeave ? ({ ArrowUp: 'up', ArrowDown: 'down' } as const)[key] : undefined;
}

export function CellEditor({ column, editor, focusGrid }: CellEditorProps): ReactNode {
  const { name, suggestions } = column;
  const input = useRef<HTMLInputElement>(null);
  const finished = useRef(false);
  const listId = useId();
  const { text, typed } = editor.open!;

  useLayoutEffect(() => {
    const element = input.current!;
    element.focus({ preventScroll: true });
    element.setSelectionRange(typed ? element.value.length : 0, element.value.length);
  }, [typed]);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    event.stopPropagation();
    const step = stepFor(event, typed && !suggestions);
    if (event.nativeEvent.isComposing || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    if (!step) editor.reset();
    else if (!editor.commit(event.currentTarget.value, step)) return event.currentTarget.select();
    finished.current = true;
    focusGrid();
  }

  function onBlur(): void {
    // Switching to another window is not leaving the cell.
    if (finished.current || !document.hasFocus()) return;
    if (!editor.commit(input.current!.value, 'stay')) editor.close();
  }

  return (
    <>
      <input
        ref={input}
        className={styles.editor}
        aria-label={`Edit ${name}`}
        aria-invalid={editor.refusal !== undefined}
        defaultValue={text}
        list={suggestions && listId}
        autoComplete="off"
        spellCheck={false}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      {suggestions && (
        <datalist id={listId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}
