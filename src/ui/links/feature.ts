import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Links', order: 220, component: lazy(() => import('./links-view.tsx')) }],
} satisfies Feature;
