import { Lightbulb, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useViewStore } from '../../state/view-store.ts';
import { IconButton } from '../widgets/button.tsx';
import styles from './help.module.css';

export function FirstVisitHint(): ReactNode {
  if (!useViewStore(({ hint }) => hint)) return null;
  return (
    <div className={styles.hint}>
      <Lightbulb size={14} aria-hidden />
      <p>
        Click a busy link and press <kbd>+</kbd> to add a fibre.
      </p>
      <IconButton icon={X} label="Hide this hint" onClick={() => useViewStore.setState({ hint: false })} />
    </div>
  );
}
