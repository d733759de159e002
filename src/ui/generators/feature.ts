import { Shapes } from 'lucide-react';
import { dialogOnRequest } from '../app/dialog-on-request.tsx';
import type { Feature } from '../app/feature.ts';

const generator = dialogOnRequest(async () => (await import('./generator-dialog.tsx')).GeneratorDialog);

export default {
  actions: [
    {
      id: 'generate',
      label: 'Generate a network…',
      description: 'A ring, grid, torus or random network of any size.',
      icon: Shapes,
      menu: 'Examples',
      group: 'Generate',
      run: generator.open,
    },
  ],
  layers: [generator.Layer],
} satisfies Feature;
