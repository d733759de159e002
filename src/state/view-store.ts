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
  /** Views that have a tab only because an action asked for them. */
  requested: string[];
  /** Whether to show a first visit's line on what to try. */
  hint: boolean;
}

export const useViewStore = create<ViewState>(() => ({
  themeChoice: 'system',
  theme: 'light',
  dock: { open: true, view: 'Wavelengths', beside: undefined, height: 36 },
  requested: [],
  hint: false,
}));

export function useTheme(): Theme {
  return useViewStore((state) => state.theme);
}

export function changeDock(changes: Partial<Dock>): void {
  useViewStore.setState(({ dock }) => ({ dock: { ...dock, ...changes } }));
}

/** Brings a view on screen, in the dock's main pane unless it is in the other one already. */
export function showView(name: string): void {
  const { dock, requested } = useViewStore.getState();
  if (!requested.includes(name)) useViewStore.setState({ requested: [...requested, name] });
  changeDock(dock.beside === name ? { open: true } : { open: true, view: name });
}
