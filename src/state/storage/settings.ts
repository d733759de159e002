import { useRunStore } from '../run-store.ts';
import { useViewStore, type Dock, type ThemeChoice } from '../view-store.ts';
import { fieldsOf, readItem, writeItem } from './web-storage.ts';

const THEME_CHOICES: ThemeChoice[] = ['system', 'light', 'dark'];

function restoreDock(stored: unknown, dock: Dock): Dock {
  const { open, view, beside, height } = fieldsOf(stored);
  return {
    open: open !== false,
    view: typeof view === 'string' ? view : dock.view,
    beside: typeof beside === 'string' ? beside : undefined,
    height: typeof height === 'number' && height > 0 && height < 100 ? height : dock.height,
  };
}

/** Restores the theme, the dock and automatic solving, and stores each as it changes. */
export function startRememberingSettings(): void {
  const theme = readItem('localStorage', 'theme');
  const automatic = readItem('localStorage', 'automatic') !== false;
  useViewStore.setState(({ dock }) => ({
    themeChoice: THEME_CHOICES.find((choice) => choice === theme) ?? 'system',
    dock: restoreDock(readItem('localStorage', 'dock'), dock),
  }));
  useRunStore.setState(({ settings }) => ({ settings: { ...settings, automatic } }));

  useViewStore.subscribe(({ themeChoice, dock }, before) => {
    if (themeChoice !== before.themeChoice) writeItem('localStorage', 'theme', themeChoice);
    if (dock !== before.dock) writeItem('localStorage', 'dock', dock);
  });
  useRunStore.subscribe(({ settings }, before) => {
    if (settings.automatic !== before.settings.automatic) writeItem('localStorage', 'automatic', settings.automatic);
  });
}
