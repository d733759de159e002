import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber } from '../../model/presentation/wording.ts';
import { currentDesign } from '../../state/design-store.ts';
import type { Closable } from '../app/dialog-on-request.tsx';
import { describeShortcut, matchesShortcut } from '../app/shortcut.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { commandEntries, designEntries, type Entry } from './entries.ts';
import styles from './palette.module.css';
import { searchOf } from './search.ts';

const MOST_LISTED = 100;

/** Finds a command, an example, a view or a part of the design by name. */
export function Palette({ onClose }: Closable): ReactNode {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const chosen = useRef<Entry>(undefined);
  const listId = useId();
  const found = useFound(query);
  const listed = found.slice(0, MOST_LISTED);
  const activeId = listed.length > 0 ? `${listId}-${active}` : undefined;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  function choose(entry: Entry | undefined): void {
    if (!entry || entry.disabled) return;
    chosen.current = entry;
    onClose();
  }

  function answerKey(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    const count = Math.max(1, listed.length);
    if (event.key === 'ArrowDown') setActive((active + 1) % count);
    else if (event.key === 'ArrowUp') setActive((active + count - 1) % count);
    else if (event.key === 'Enter') choose(listed.at(active));
    else if (matchesShortcut('Mod+K', event)) onClose();
    else return;
    event.preventDefault();
  }

  return (
    <Dialog title="Find anything" width={580} onClose={onClose} onClosed={() => chosen.current?.run()}>
      <input
        className={styles.query}
        role="combobox"
        aria-label="What to find"
        aria-expanded={listed.length > 0}
        aria-controls={listId}
        aria-activedescendant={activeId}
        aria-autocomplete="list"
        placeholder="A command, example, view, node, link or circuit"
        autoComplete="off"
        spellCheck={false}
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
        }}
        onKeyDown={answerKey}
      />
      <div id={listId} className={styles.list} role="listbox" aria-label="Found" hidden={listed.length === 0}>
        {listed.map((entry, index) => (
          <div
            key={index}
            id={`${listId}-${index}`}
            className={styles.entry}
            role="option"
            aria-selected={index === active}
            aria-disabled={entry.disabled}
            onPointerMove={() => setActive(index)}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(entry)}
          >
            <span>
              {entry.label} <small>{entry.detail}</small>
            </span>
            {entry.shortcut && <kbd aria-hidden>{describeShortcut(entry.shortcut)}</kbd>}
            <small>{entry.kind}</small>
          </div>
        ))}
      </div>
      <p className={styles.count} role="status">
        {describeCount(found.length)}
      </p>
    </Dialog>
  );
}

function useFound(query: string): Entry[] {
  const [commands] = useState(commandEntries);
  const typed = query.trim() !== '';
  // A large design's names are gathered only once they are wanted.
  const search = useMemo(
    () => (typed ? searchOf([...commands, ...designEntries(currentDesign())]) : undefined),
    [commands, typed],
  );
  return useMemo(() => search?.(query) ?? commands, [search, query, commands]);
}

function describeCount(count: number): string {
  if (count === 0) return 'Nothing has that name.';
  if (count > MOST_LISTED) return `The first ${MOST_LISTED} of ${formatNumber(count)}. Type more to narrow them.`;
  return `${count} found. ↑ and ↓ move, and Enter chooses.`;
}
