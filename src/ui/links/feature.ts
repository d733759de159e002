import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  views: [{ name: 'Links', order: 60, component: lazy(() => import('./links-view.tsx')) }],
} satisfies Feature;
