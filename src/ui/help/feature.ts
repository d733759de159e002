import { Keyboard } from 'lucide-react';
import { dialogOnRequest } from '../app/dialog-on-request.tsx';
import type { Feature } from '../app/feature.ts';

const help = dialogOnRequest(async () => (await import('./help-dialog.tsx')).HelpDialog);

export default {
  actions: [
    {
      id: 'help.shortcuts',
      label: 'Shortcuts and gestures',
      icon: Keyboard,
      shortcuts: ['?'],
      menu: 'View',
      group: 'Window',
      run: help.open,
    },
  ],
  layers: [help.Layer],
} satisfies Feature;
