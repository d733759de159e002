import type { ReactNode } from 'react';
import { WAVELENGTH_INK, wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import styles from './wavelength-chip.module.css';

/** A wavelength's number on its colour. */
export function WavelengthChip({ wavelength }: { wavelength: number }): ReactNode {
  return (
    <span className={styles.chip} style={{ background: wavelengthColour(wavelength), color: WAVELENGTH_INK }}>
      λ{wavelength}
    </span>
  );
}
