import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';
import { ShowWatchableRuns } from './show-watchable-runs.ts';

export default {
  views: [{ name: 'Progress', order: 30, component: lazy(() => import('./progress-view.tsx')) }],
  layers: [ShowWatchableRuns],
} satisfies Feature;
