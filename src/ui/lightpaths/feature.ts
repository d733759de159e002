import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Lightpaths', order: 120, component: lazy(() => import('./lightpaths-view.tsx')) }],
} satisfies Feature;
