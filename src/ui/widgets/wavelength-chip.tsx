import type { ReactNode } from 'react';
import { WAVELENGTH_INK, wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import { wavelengthLabel, type Span } from '../../model/presentation/wavelength-name.ts';
import { useDesignStore } from '../../state/design-store.ts';
import styles from './wavelength-chip.module.css';

/** A wavelength's number on its colour. On a flexible grid, a range of slots on the colour of the first. */
export function WavelengthChip({ wavelength, width }: Span): ReactNode {
  const label = useDesignStore(({ design }) => wavelengthLabel(design, { wavelength, width }));
  return (
    <span className={styles.chip} style={{ background: wavelengthColour(wavelength), color: WAVELENGTH_INK }}>
      {label}
    </span>
  );
}
