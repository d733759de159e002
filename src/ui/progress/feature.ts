import { Flame } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';
import { ShowWatchableRuns } from './show-watchable-runs.ts';
import { watchAnnealing } from './watch-annealing.ts';

export default {
  actions: [
    {
      id: 'run.anneal',
      label: 'Watch annealing',
      description: 'Runs it slowly, with its plots beside the colours',
      icon: Flame,
      menu: 'Plan',
      group: 'Solving',
      run: watchAnnealing,
    },
  ],
  views: [{ name: 'Progress', order: 310, component: lazy(() => import('./progress-view.tsx')) }],
  layers: [ShowWatchableRuns],
} satisfies Feature;
