import { useEffect, useState, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef, type Layout, type LayoutChangedMeta } from 'react-resizable-panels';
import { changeDock, useViewStore } from '../../state/view-store.ts';
import styles from './dock.module.css';
import { Dock } from './dock.tsx';

/** A closed dock still shows its tabs. */
const TAB_BAR_PIXELS = 36;

/** Its children, above the dock and a handle that resizes it. */
export function DockedLayout({ children }: { children: ReactNode }): ReactNode {
  const open = useViewStore((state) => state.dock.open);
  const height = useViewStore((state) => state.dock.height);
  const panel = usePanelRef();
  const [firstSize] = useState(() => (open ? `${height}%` : TAB_BAR_PIXELS));

  useEffect(() => {
    if (!open) panel.current?.collapse();
    else panel.current?.resize(`${height}%`);
  }, [open, height, panel]);

  function remember(layout: Layout, { isUserInteraction }: LayoutChangedMeta): void {
    if (isUserInteraction)
      changeDock(panel.current?.isCollapsed() ? { open: false } : { open: true, height: layout.dock });
  }

  return (
    <Group className={styles.layout} orientation="vertical" onLayoutChanged={remember}>
      <Panel id="workspace" minSize={120} style={{ overflow: 'hidden' }}>
        {children}
      </Panel>
      <Separator className={styles.handle} aria-label="Height of the views" />
      <Panel
        id="dock"
        panelRef={panel}
        defaultSize={firstSize}
        minSize={140}
        collapsible
        collapsedSize={TAB_BAR_PIXELS}
        style={{ overflow: 'hidden' }}
      >
        <Dock />
      </Panel>
    </Group>
  );
}
