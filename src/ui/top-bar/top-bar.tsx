import { ChevronDown, CircleQuestionMark, Play, Redo2, Search, Square, Undo2, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useDesignStore } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { actionsOfMenu, findAction, isEnabled, runAction } from '../app/actions.ts';
import type { MenuName } from '../app/feature.ts';
import { useScreenSize } from '../app/screen-size.ts';
import { describeShortcut } from '../app/shortcut.ts';
import { NotSaved } from '../designs/not-saved.tsx';
import { MethodPicker } from '../method/method-picker.tsx';
import { Button, IconButton } from '../widgets/button.tsx';
import { ActionItems, Menu } from '../widgets/menu.tsx';
import { Result } from './result.tsx';
import styles from './top-bar.module.css';

/** In the order of the work: start, draw, look, plan, hand over. */
const MENUS: MenuName[] = ['File', 'Examples', 'Edit', 'View', 'Plan', 'Export'];
/** These serve several tasks, and name each. */
const HEADED_MENUS: MenuName[] = ['Plan', 'Export'];

export function TopBar(): ReactNode {
  return (
    <header className={styles.bar}>
      <div className={styles.document}>
        <h1>
          <img src="./icon.svg" alt="Lightloom" width={22} height={22} />
        </h1>
        <DesignName />
        <NotSaved />
        <Menus />
        <History />
        <ActionButton id="palette" icon={Search} />
        <ActionButton id="help.shortcuts" icon={CircleQuestionMark} />
      </div>
      <div className={styles.solving}>
        <Result />
        <MethodPicker />
        <SolveOrStop />
      </div>
    </header>
  );
}

function Menus(): ReactNode {
  if (useScreenSize() === 'phone') {
    return (
      <Menu trigger={<Button variant="ghost">Menu</Button>}>
        <ActionItems headed actions={MENUS.flatMap(actionsOfMenu)} />
      </Menu>
    );
  }
  return MENUS.map((name) => (
    <Menu key={name} trigger={<Button variant="ghost">{name}</Button>}>
      <ActionItems headed={HEADED_MENUS.includes(name)} actions={actionsOfMenu(name)} />
    </Menu>
  ));
}

function DesignName(): ReactNode {
  const name = useDesignStore((state) => state.design.name);
  return (
    <Button
      className={styles.name}
      variant="ghost"
      title="Your designs"
      aria-haspopup="dialog"
      onClick={() => void runAction('designs.list')}
    >
      <span>{name || 'Untitled'}</span>
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
}

function ActionButton({ id, icon }: { id: string; icon: LucideIcon }): ReactNode {
  const action = findAction(id)!;
  return (
    <IconButton
      icon={icon}
      label={action.label}
      shortcut={action.shortcuts?.[0]}
      disabled={!isEnabled(action)}
      onClick={() => void runAction(action)}
    />
  );
}

function History(): ReactNode {
  // The actions read the history themselves; this draws their buttons again when it changes.
  useStore(useDesignStore.temporal);
  return (
    <div className={styles.history}>
      <ActionButton id="history.undo" icon={Undo2} />
      <ActionButton id="history.redo" icon={Redo2} />
    </div>
  );
}

/**
 * One button, so the focus stays on it. An automatic solve does not take it over: it would turn into Stop under the
 * pointer of someone who has just made an edit.
 */
function SolveOrStop(): ReactNode {
  const stops = useRunStore(({ status, automatic }) => status !== 'idle' && !automatic);
  const action = findAction(stops ? 'run.stop' : 'run.solve')!;
  return (
    <Button
      className={styles.solve}
      variant={stops ? 'default' : 'primary'}
      icon={stops ? Square : Play}
      title={describeShortcut(action.shortcuts![0])}
      onClick={() => void runAction(action)}
    >
      {action.label}
    </Button>
  );
}
