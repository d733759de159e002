import type { ReactNode } from 'react';
import { useRunStore } from '../../state/run-store.ts';
import styles from './caption.module.css';

/** Words in a view's toolbar that never make it taller, so the view holds still. It marks what is not the design's plan. */
export function Caption({ preview, children }: { preview: boolean; children: string }): ReactNode {
  const replaying = useRunStore((state) => state.replaying !== undefined);
  return (
    <p className={styles.caption} title={children}>
      {preview && <strong>{replaying ? 'Replay' : 'Live'}</strong>} {children}
    </p>
  );
}
