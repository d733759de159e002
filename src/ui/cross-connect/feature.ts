import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

export default {
  inspector: [{ subject: 'nodes', order: 60, component: lazy(() => import('./cross-connect-section.tsx')) }],
} satisfies Feature;
