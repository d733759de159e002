import type { ComponentType, ReactNode } from 'react';
import { create } from 'zustand';
import type { Closable } from '../app/dialog-on-request.tsx';

const useOpenPalette = create<{ Palette: ComponentType<Closable> | undefined }>(() => ({ Palette: undefined }));

/** Not `dialogOnRequest`: React holds back a lazy component for some 300 ms, and the first letters typed would be lost. */
export async function openPalette(): Promise<void> {
  const { Palette } = await import('./palette.tsx');
  useOpenPalette.setState({ Palette });
}

export function PaletteLayer(): ReactNode {
  const { Palette } = useOpenPalette();
  return Palette && <Palette onClose={() => useOpenPalette.setState({ Palette: undefined })} />;
}
