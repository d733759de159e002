import { wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import type { Palette } from '../plot/palette.ts';
import { mixColours } from '../plot/pixels.ts';

interface Shades {
  plain: string;
  /** For a small dot, which in a pale colour would be lost on a white page. */
  strong: string;
  faded: string;
  tint: string;
}

const known = new WeakMap<Palette, Shades[]>();

/** Mixed once: hundreds of wavelengths are painted many times a second. */
export function shadesOf(wavelength: number, palette: Palette): Shades {
  if (!known.has(palette)) known.set(palette, []);
  return (known.get(palette)![wavelength] ??= mixShades(wavelengthColour(wavelength), palette));
}

function mixShades(plain: string, { text, surface }: Palette): Shades {
  return {
    plain,
    strong: mixColours(plain, text, 0.14),
    faded: mixColours(surface, plain, 0.4),
    tint: mixColours(surface, plain, 0.2),
  };
}
