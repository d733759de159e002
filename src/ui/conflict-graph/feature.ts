import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Conflict graph', order: 130, component: lazy(() => import('./conflict-graph-view.tsx')) }],
} satisfies Feature;
