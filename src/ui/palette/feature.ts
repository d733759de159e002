import { Search } from 'lucide-react';
import type { Feature } from '../app/feature.ts';
import { openPalette, PaletteLayer } from './palette-layer.tsx';

export default {
  actions: [
    {
      id: 'palette',
      label: 'Find anything',
      icon: Search,
      shortcuts: ['Mod+K'],
      menu: 'View',
      group: 'Window',
      run: openPalette,
    },
  ],
  layers: [PaletteLayer],
} satisfies Feature;
