import { useViewStore, type ThemeChoice } from '../../state/view-store.ts';
import type { Action, Feature } from '../app/feature.ts';

function themeAction(themeChoice: ThemeChoice, label: string): Action {
  return {
    id: `theme.${themeChoice}`,
    label,
    menu: 'View',
    group: 'Theme',
    checked: () => useViewStore.getState().themeChoice === themeChoice,
    run: () => useViewStore.setState({ themeChoice }),
  };
}

export default {
  actions: [
    themeAction('system', 'System theme'),
    themeAction('light', 'Light theme'),
    themeAction('dark', 'Dark theme'),
  ],
} satisfies Feature;
