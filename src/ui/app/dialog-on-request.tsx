import { lazy, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';

export interface Closable {
  onClose: () => void;
}

/** A dialog that is fetched when first opened: `open` is for an action, and `Layer` for the feature's layers. */
export function dialogOnRequest(load: () => Promise<ComponentType<Closable>>): {
  open: () => void;
  Layer: ComponentType;
} {
  const useOpen = create(() => false);
  const LazyDialog = lazy(async () => ({ default: await load() }));
  function Layer(): ReactNode {
    return useOpen() && <LazyDialog onClose={() => useOpen.setState(false)} />;
  }
  return { open: () => useOpen.setState(true), Layer };
}
