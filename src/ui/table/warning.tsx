import type { ReactNode } from 'react';
import styles from './data-table.module.css';

/** A cell's text that calls for attention. It may be long, so it is a tooltip as well. */
export function Warning({ text }: { text: string }): ReactNode {
  return (
    <span className={styles.warning} title={text}>
      {text}
    </span>
  );
}
