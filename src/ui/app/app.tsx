import { Suspense, type ReactNode } from 'react';
import { showView, useViewStore } from '../../state/view-store.ts';
import { Button } from '../widgets/button.tsx';
import { ActionItems, Menu } from '../widgets/menu.tsx';
import { allActions } from './actions.ts';
import { LAYERS, VIEWS } from './features.ts';

export function App(): ReactNode {
  const shown = useViewStore((state) => state.dock.view);
  const View = VIEWS.find((view) => view.name === shown)?.component;
  return (
    <Suspense>
      {['File', 'Edit', 'View', 'Examples', 'Plan', 'Export'].map((name) => (
        <Menu key={name} trigger={<Button variant="ghost">{name}</Button>}>
          <ActionItems actions={allActions().filter((action) => action.menu === name)} />
        </Menu>
      ))}
      <div role="tablist">
        {VIEWS.map(({ name }) => (
          <Button key={name} role="tab" onClick={() => showView(name)}>
            {name}
          </Button>
        ))}
      </div>
      <div style={{ height: 320 }}>{View && <View />}</div>
      {LAYERS.map((Layer, index) => (
        <Layer key={index} />
      ))}
    </Suspense>
  );
}
