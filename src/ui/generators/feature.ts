import { Shapes } from 'lucide-react';
import type { Feature } from '../app/feature.ts';
import { GeneratorLayer, openGenerator } from './generator-layer.tsx';

export default {
  actions: [
    {
      id: 'generate',
      label: 'Generate a network…',
      description: 'A ring, grid, torus or random network of any size.',
      icon: Shapes,
      menu: 'Examples',
      group: 'Generate',
      run: openGenerator,
    },
  ],
  layers: [GeneratorLayer],
} satisfies Feature;
