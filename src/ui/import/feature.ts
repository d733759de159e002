import { FolderOpen } from 'lucide-react';
import type { Feature } from '../app/feature.ts';
import { chooseFiles, ImportLayer } from './import-layer.tsx';

export default {
  actions: [
    {
      id: 'open',
      label: 'Open file…',
      icon: FolderOpen,
      shortcuts: ['Mod+O'],
      gesture: 'Drop files on the page, or paste their text or cells',
      menu: 'File',
      group: 'Designs',
      run: chooseFiles,
    },
  ],
  layers: [ImportLayer],
} satisfies Feature;
