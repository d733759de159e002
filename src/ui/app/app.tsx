import { useEffect, type ReactNode } from 'react';
import { useDesignStore } from '../../state/design-store.ts';
import { Canvas } from '../canvas/canvas.tsx';
import { DockedLayout } from '../dock/docked-layout.tsx';
import { FirstVisitHint } from '../help/first-visit-hint.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { TopBar } from '../top-bar/top-bar.tsx';
import styles from './app.module.css';
import { Boundary, LayerBoundary } from './boundary.tsx';
import { LAYERS } from './features.ts';
import { Notices } from './notices.tsx';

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
      <DockedLayout>
        <div className={styles.workspace}>
          <main className={styles.map}>
            <Boundary name="The map">
              <Canvas />
            </Boundary>
            <FirstVisitHint />
          </main>
          <Boundary name="The inspector">
            <Inspector />
          </Boundary>
        </div>
      </DockedLayout>
      <Notices />
      {LAYERS.map((Layer, index) => (
        <LayerBoundary key={index}>
          <Layer />
        </LayerBoundary>
      ))}
    </div>
  );
}
