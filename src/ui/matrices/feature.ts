import { Brackets } from 'lucide-react';
import { lazy } from 'react';
import { showView } from '../../state/view-store.ts';
import type { Feature } from '../app/feature.ts';

export default {
  actions: [
    {
      id: 'show-matrices',
      label: "The paper's matrices",
      description: 'R, Q, M and U for this design',
      icon: Brackets,
      menu: 'View',
      group: 'Paper',
      run: () => showView('Matrices'),
    },
  ],
  views: [{ name: 'Matrices', order: 470, onRequest: true, component: lazy(() => import('./matrices-view.tsx')) }],
} satisfies Feature;
