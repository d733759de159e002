import { AlignStartVertical } from 'lucide-react';
import { lazy } from 'react';
import { currentDesign } from '../../state/design-store.ts';
import { showView } from '../../state/view-store.ts';
import type { Feature } from '../app/feature.ts';

const VIEW = 'Defragment';

export default {
  actions: [
    {
      id: 'plan.defragment',
      label: 'Defragment',
      description: 'A few moves that free spectrum or fit a demand',
      icon: AlignStartVertical,
      menu: 'Plan',
      group: 'Existing network',
      enabled: () => Boolean(currentDesign().plan?.lightpaths.length),
      run: () => showView(VIEW),
    },
  ],
  views: [{ name: VIEW, order: 450, onRequest: true, component: lazy(() => import('./defragment-view.tsx')) }],
} satisfies Feature;
