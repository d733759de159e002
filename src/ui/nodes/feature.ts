import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Nodes', order: 210, component: lazy(() => import('./nodes-view.tsx')) }],
} satisfies Feature;
