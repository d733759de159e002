import { Activity } from 'lucide-react';
import { lazy } from 'react';
import { showView } from '../../state/view-store.ts';
import type { Feature } from '../app/feature.ts';

export default {
  actions: [
    {
      id: 'plan.simulate',
      label: 'Simulate dynamic traffic',
      description: 'Lightpaths that come and go',
      icon: Activity,
      menu: 'Plan',
      group: 'Study the plan',
      run: () => showView('Simulate'),
    },
  ],
  views: [{ name: 'Simulate', order: 460, onRequest: true, component: lazy(() => import('./simulate-view.tsx')) }],
} satisfies Feature;
