import { Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useDesignStore } from '../../state/design-store.ts';
import { changeSettings, startSolve, stopSolve } from '../../state/run-actions.ts';
import { useRunStore } from '../../state/run-store.ts';
import type { Feature } from '../app/feature.ts';

export default {
  actions: [
    {
      id: 'history.undo',
      label: 'Undo',
      icon: Undo2,
      shortcuts: ['Mod+Z'],
      menu: 'Edit',
      group: 'History',
      enabled: () => useDesignStore.temporal.getState().pastStates.length > 0,
      run: undo,
    },
    {
      id: 'history.redo',
      label: 'Redo',
      icon: Redo2,
      shortcuts: ['Mod+Shift+Z', 'Ctrl+Y'],
      menu: 'Edit',
      group: 'History',
      enabled: () => useDesignStore.temporal.getState().futureStates.length > 0,
      run: redo,
    },
    { id: 'run.solve', label: 'Solve', shortcuts: ['Mod+Enter'], group: 'Solving', run: startSolve },
    {
      id: 'run.stop',
      label: 'Stop',
      shortcuts: ['Mod+.'],
      group: 'Solving',
      enabled: () => useRunStore.getState().status !== 'idle',
      run: stopSolve,
    },
    {
      id: 'run.automatic',
      label: 'Solve after each edit',
      menu: 'Plan',
      group: 'Solving',
      checked: () => useRunStore.getState().settings.automatic,
      run: () => changeSettings({ automatic: !useRunStore.getState().settings.automatic }),
    },
  ],
} satisfies Feature;
