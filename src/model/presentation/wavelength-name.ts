import type { Design, Hop } from '../design.ts';
import { isFlexible } from '../optics/grid.ts';

export type Span = Pick<Hop, 'wavelength' | 'width'>;

/** "λ3", or on a flexible grid "5–8". */
export function wavelengthLabel(design: Pick<Design, 'grid'>, { wavelength, width = 1 }: Span): string {
  if (!isFlexible(design)) return `λ${wavelength}`;
  return width > 1 ? `${wavelength}–${wavelength + width - 1}` : `${wavelength}`;
}

/** "λ3", or on a flexible grid "slots 5–8". */
export function wavelengthName(design: Pick<Design, 'grid'>, span: Span): string {
  const unit = (span.width ?? 1) > 1 ? 'slots ' : 'slot ';
  return (isFlexible(design) ? unit : '') + wavelengthLabel(design, span);
}
