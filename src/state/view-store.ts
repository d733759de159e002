import { create } from 'zustand';

export type Theme = 'light' | 'dark';
export type ThemeChoice = Theme | 'system';

export interface Dock {
  open: boolean;
  /** The name of the view in the dock's main pane. */
  view: string;
  /** The name of the view that stands beside it, if the dock is split. */
  beside: string | undefined;
  /** In per cent of the window. */
  height: number;
}

interface ViewState {
  themeChoice: ThemeChoice;
  /** The theme in force. The page's CSS variables have already changed when this does. */
  theme: Theme;
  dock: Dock;
  /** The dock, while it is open, takes the place of the map and the inspector. */
  filled: boolean;
  /** Views that have a tab only because an action asked for them. */
  requested: string[];
  /** Whether to show a first visit's line on what to try. */
  hint: boolean;
}

export const useViewStore = create<ViewState>(() => ({
  themeChoice: 'system',
  theme: 'light',
  dock: { open: true, view: 'Wavelengths', beside: undefined, height: 36 },
  filled: false,
  requested: [],
  hint: false,
}));

export function useTheme(): Theme {
  return useViewStore((state) => state.theme);
}

export function changeDock(changes: Partial<Dock>): void {
  useViewStore.setState(({ dock, filled }) => ({
    dock: { ...dock, ...changes },
    filled: filled && changes.open !== false,
  }));
}

/** Brings a view on screen, in the dock's main pane unless it is in the other one already. */
export function showView(name: string): void {
  const { dock, requested } = useViewStore.getState();
  if (!requested.includes(name)) useViewStore.setState({ requested: [...requested, name] });
  changeDock(dock.beside === name ? { open: true } : { open: true, view: name });
}

export function toggleFilled(): void {
  useViewStore.setState(({ dock, filled }) => ({ dock: { ...dock, open: true }, filled: !filled }));
}

/** Takes away the tab of the main pane's view, which an action asked for. */
export function closeRequestedView(): void {
  const { dock, requested } = useViewStore.getState();
  useViewStore.setState({ requested: requested.filter((name) => name !== dock.view) });
  changeDock({ view: dock.beside ?? 'Wavelengths', beside: undefined });
}
