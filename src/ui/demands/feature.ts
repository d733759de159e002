import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Demands', order: 230, component: lazy(() => import('./demands-view.tsx')) }],
} satisfies Feature;
