import type { ReactNode } from 'react';
import { allActions, groupActions } from '../app/actions.ts';
import type { Closable } from '../app/dialog-on-request.tsx';
import type { Action } from '../app/feature.ts';
import { describeShortcut } from '../app/shortcut.ts';
import { Dialog } from '../widgets/dialog.tsx';
import styles from './help.module.css';

const MOST_KEYS_SHOWN = 4;

export function HelpDialog({ onClose }: Closable): ReactNode {
  const groups = groupActions(allActions().filter((action) => action.shortcuts ?? action.gesture));
  return (
    <Dialog
      title="Shortcuts and gestures"
      description="Every edit can also be made in the Nodes, Links and Demands tables, by keyboard alone."
      width={860}
      onClose={onClose}
    >
      <div className={styles.groups} role="group" aria-label="Shortcuts" tabIndex={0}>
        {groups.map(([group, actions]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {actions.map((action) => (
                <Entry key={action.id} action={action} />
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

function Entry({ action: { label, gesture, shortcuts = [] } }: { action: Action }): ReactNode {
  const keys = shortcuts.map(describeShortcut);
  const digits = keys.length > 2 && keys.every((key) => /^\d$/.test(key));
  return (
    <div className={styles.entry}>
      <dt>
        {label.replace(/…$/, '')}
        {gesture && <small>{gesture}</small>}
      </dt>
      <dd>
        {(digits ? [`${keys[0]} … ${keys.at(-1)}`] : keys.slice(0, MOST_KEYS_SHOWN)).map((key) => (
          <kbd key={key}>{key}</kbd>
        ))}
      </dd>
    </div>
  );
}
