import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import styles from './section.module.css';

/** By title, the folds that the user has opened or closed. They stay so from one selection to the next. */
const useChoices = create<Record<string, boolean | undefined>>(() => ({}));

interface FoldProps {
  title: string;
  /** A few words on what it holds, shown while it is closed. */
  summary?: string;
  /** What it holds is in use, so it starts open. */
  inUse: boolean;
  children: ReactNode;
}

/** A block of the inspector that shows only its title until it is asked for. */
export function Fold({ title, summary, inUse, children }: FoldProps): ReactNode {
  // Clearing its last setting must not close it under the user's hands.
  const [wasInUse, setWasInUse] = useState(inUse);
  if (inUse && !wasInUse) setWasInUse(true);
  const open = useChoices((choices) => choices[title]) ?? wasInUse;
  return (
    <section className={styles.section}>
      <h3>
        <button
          type="button"
          className={styles.fold}
          aria-expanded={open}
          onClick={() => useChoices.setState({ [title]: !open })}
        >
          {title}
          {!open && <small aria-hidden>{summary}</small>}
          <ChevronRight size={14} aria-hidden />
        </button>
      </h3>
      {open && children}
    </section>
  );
}
