import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  inspector: [{ subject: 'demands', order: 40, component: lazy(() => import('./circuit-section.tsx')) }],
} satisfies Feature;
