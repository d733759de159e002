const GOLDEN_ANGLE = 137.508;
const LIGHTNESS = [0.68, 0.8, 0.74];

/** The one colour of a wavelength, as `#rrggbb`. All are light, so WAVELENGTH_INK reads on them in either theme. */
export function wavelengthColour(wavelength: number): string {
  const hue = (210 + (wavelength - 1) * GOLDEN_ANGLE) % 360;
  const lightness = LIGHTNESS[(wavelength - 1) % LIGHTNESS.length];
  const chroma = 0.62 * (1 - lightness);
  const component = (offset: number): string => {
    const sector = (offset + hue / 30) % 12;
    const value = lightness - chroma * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
    return Math.round(value * 255)
      .toString(16)
      .padStart(2, '0');
  };
  return `#${component(0)}${component(8)}${component(4)}`;
}

export const WAVELENGTH_INK = '#0b0d12';
