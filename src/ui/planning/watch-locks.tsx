import { lazy, type ReactNode } from 'react';
import { useDesignStore } from '../../state/design-store.ts';

const BrokenLocks = lazy(() => import('./broken-locks.tsx'));

/** Only an edit can break a lock, so the verifier is not loaded until one has outdated a plan that has locks. */
export function WatchLocks(): ReactNode {
  const mayBeBroken = useDesignStore(
    ({ design }) => !design.plan && design.outdated?.lightpaths.some(({ locked }) => locked),
  );
  return mayBeBroken && <BrokenLocks />;
}
