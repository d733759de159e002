import type { ReactNode } from 'react';
import styles from './toolbar.module.css';

/** The row of controls at the top of a view. It wraps when the view is narrow. */
export function Toolbar({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <div className={styles.toolbar} role="group" aria-label={label}>
      {children}
    </div>
  );
}

/** Pushes what follows to the toolbar's far end. Any text in it is a quiet caption. */
export function ToolbarSpacer({ children }: { children?: ReactNode }): ReactNode {
  return <span className={styles.spacer}>{children}</span>;
}
