import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  inspector: [{ subject: 'design', order: 22, component: lazy(() => import('./grid-section.tsx')) }],
} satisfies Feature;
