import { lazy } from 'react';
import type { Feature } from '../app/feature.ts';

const LinkWavelengths = lazy(async () => ({ default: (await import('./sections.tsx')).LinkWavelengths }));
const SelectedWavelength = lazy(async () => ({ default: (await import('./sections.tsx')).SelectedWavelength }));

export default {
  views: [{ name: 'Wavelengths', order: 110, component: lazy(() => import('./wavelengths-view.tsx')) }],
  inspector: [
    { subject: 'links', order: 80, component: LinkWavelengths },
    { subject: 'wavelength', order: 10, component: SelectedWavelength },
  ],
} satisfies Feature;
