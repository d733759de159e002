import type { ReactNode, SyntheticEvent } from 'react';
import styles from './greyed.module.css';

/** While `stale`, its contents are faint and take no clicks or Enter. `inert` would restyle them all and drop the focus. */
export function Greyed({ stale, children }: { stale: boolean; children: ReactNode }): ReactNode {
  const block = stale ? (event: SyntheticEvent): void => event.stopPropagation() : undefined;
  return (
    <div
      className={styles.greyed}
      aria-busy={stale}
      onClickCapture={block}
      onKeyDownCapture={(event) => ['Enter', ' '].includes(event.key) && block?.(event)}
    >
      {children}
    </div>
  );
}
