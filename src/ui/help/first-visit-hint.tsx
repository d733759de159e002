import { Lightbulb, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useViewStore } from '../../state/view-store.ts';
import { IconButton } from '../widgets/button.tsx';
import styles from './help.module.css';

const TALLEST_DOCK = 40;

export function FirstVisitHint(): ReactNode {
  // Above a taller dock it would cover the network.
  if (!useViewStore(({ hint, dock }) => hint && dock.height <= TALLEST_DOCK)) return null;
  return (
    <div className={styles.hint}>
      <Lightbulb size={14} aria-hidden />
      <p>
        Click a busy link and press <kbd>+</kbd> to add a fibre. The plan follows.
      </p>
      <IconButton icon={X} label="Hide this hint" onClick={() => useViewStore.setState({ hint: false })} />
    </div>
  );
}
