import { useViewStore } from '../../state/view-store.ts';

/** Keeps the page in the chosen theme, or in the system's as that changes. */
export function startApplyingTheme(): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  function apply(): void {
    const { themeChoice, theme: before } = useViewStore.getState();
    const systemTheme = systemIsDark.matches ? 'dark' : 'light';
    const theme = themeChoice === 'system' ? systemTheme : themeChoice;
    document.documentElement.dataset.theme = theme;
    if (theme !== before) useViewStore.setState({ theme });
  }
  systemIsDark.addEventListener('change', apply);
  useViewStore.subscribe(apply);
  apply();
}
