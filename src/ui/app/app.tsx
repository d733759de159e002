import { useEffect, type ReactNode } from 'react';
import { useDesignStore } from '../../state/design-store.ts';
import { Canvas } from '../canvas/canvas.tsx';
import { DockedLayout } from '../dock/docked-layout.tsx';
import { useFilled } from '../dock/filling.ts';
import { FirstVisitHint } from '../help/first-visit-hint.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { TopBar } from '../top-bar/top-bar.tsx';
import styles from './app.module.css';
import { Boundary, LayerBoundary } from './boundary.tsx';
import { LAYERS } from './features.ts';
import { Notices } from './notices.tsx';
import { useScreenSize } from './screen-size.ts';

export function App(): ReactNode {
  const name = useDesignStore((state) => state.design.name);
  useEffect(() => {
    document.title = `${name} – Lightloom`;
  }, [name]);

  return (
    <div className={styles.app}>
      <Boundary name="The top bar">
        <TopBar />
      </Boundary>
      <Workspace />
      {LAYERS.map((Layer, index) => (
        <LayerBoundary key={index}>
          <Layer />
        </LayerBoundary>
      ))}
    </div>
  );
}

/** The inspector has the full height, except on a tablet, where the dock's tabs need the full width. */
function Workspace(): ReactNode {
  const size = useScreenSize();
  const filled = useFilled();
  const inspector = (
    <div className={styles.side}>
      <Boundary name="The inspector">
        <Inspector />
      </Boundary>
    </div>
  );
  return (
    <div className={styles.workspace} data-size={size} data-filled={filled}>
      <div className={styles.docked}>
        <DockedLayout>
          <div className={styles.aboveDock}>
            <main className={styles.map}>
              <Boundary name="The map">
                <Canvas />
              </Boundary>
              <FirstVisitHint />
            </main>
            {size === 'tablet' && inspector}
          </div>
        </DockedLayout>
      </div>
      {size !== 'tablet' && inspector}
      <Notices floating={filled || size !== 'desktop'} />
    </div>
  );
}
