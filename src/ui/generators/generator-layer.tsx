import { lazy, type ReactNode } from 'react';
import { create } from 'zustand';

const GeneratorDialog = lazy(() => import('./generator-dialog.tsx'));

const useOpen = create(() => false);

export function openGenerator(): void {
  useOpen.setState(true);
}

export function GeneratorLayer(): ReactNode {
  return useOpen() && <GeneratorDialog onClose={() => useOpen.setState(false)} />;
}
