import { useTheme, type Theme } from '../../state/view-store.ts';

const VARIABLES = {
  surface: '--surface',
  sunken: '--surface-sunken',
  text: '--text',
  muted: '--text-muted',
  border: '--border',
  borderStrong: '--border-strong',
  accent: '--accent',
  warning: '--warning',
  success: '--success',
  font: '--font',
} as const;

/** The theme's values, for what is painted on a canvas and so cannot use CSS variables. */
export type Palette = Record<keyof typeof VARIABLES, string>;

/** Overloads and clashes, in either theme. The dark theme's own red is as pale as a wavelength's colour. */
export const CLASH_COLOUR = '#e0141e';

const palettes = new Map<Theme, Palette>();

export function usePalette(): Palette {
  return paletteOf(useTheme());
}

function paletteOf(themeInForce: Theme): Palette {
  if (!palettes.has(themeInForce)) {
    const style = getComputedStyle(document.documentElement);
    // The build shortens #ffffff to #fff, and colours are taken apart by their digits.
    const read = (variable: string): string =>
      style.getPropertyValue(variable).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
    const entries = Object.entries(VARIABLES).map(([name, variable]) => [name, read(variable)]);
    palettes.set(themeInForce, Object.fromEntries(entries));
  }
  return palettes.get(themeInForce)!;
}
