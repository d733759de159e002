import { changeDock, toggleFilled, useViewStore } from '../../state/view-store.ts';
import type { Feature } from '../app/feature.ts';

export default {
  actions: [
    {
      id: 'dock.toggle',
      label: 'Views and tables',
      shortcuts: ['Mod+J'],
      menu: 'View',
      group: 'Window',
      checked: () => useViewStore.getState().dock.open,
      run: () => changeDock({ open: !useViewStore.getState().dock.open }),
    },
    {
      id: 'dock.fill',
      label: 'Fill the window with the view',
      shortcuts: ['Shift+F'],
      menu: 'View',
      group: 'Window',
      checked: () => useViewStore.getState().filled,
      run: toggleFilled,
    },
  ],
} satisfies Feature;
