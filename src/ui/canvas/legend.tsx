import type { ReactNode } from 'react';
import { useDesign } from '../../state/design-store.ts';
import { useOverlayStore } from '../../state/overlay-store.ts';
import { useShown } from '../../state/shown-store.ts';
import styles from './canvas.module.css';
import { LOAD_RAMP, MARK_COLOURS } from './scene/colours.ts';
import { bottleneckOf } from './scene/highlights.ts';

const MARK_NAMES = { bottleneck: 'Bottleneck', proposal: 'Fibres to add', failure: 'Failure' };

/** Explains the colours and symbols that are on the canvas now. */
export function Legend(): ReactNode {
  const design = useDesign();
  const loaded = useShown(({ usage }) => usage !== undefined);
  const overlayTone = useOverlayStore(({ overlay }) => overlay?.tone);
  const tone = overlayTone ?? (bottleneckOf(design).size > 0 && 'bottleneck');
  if (design.links.length === 0) return null;
  return (
    <ul className={`${styles.island} ${styles.legend}`} aria-label="Legend">
      {design.nodes.some((node) => node.converter) && (
        <li>
          <span className={styles.diamond} /> Converter
        </li>
      )}
      {design.links.some((link) => link.fibres === 0) && (
        <li>
          <span className={styles.duct} /> No fibre
        </li>
      )}
      {tone && (
        <li>
          <span className={styles.mark} style={{ color: MARK_COLOURS[tone] }} /> {MARK_NAMES[tone]}
        </li>
      )}
      {!overlayTone && (
        <li title="The share of a link’s wavelengths, on all its fibres, that is in use">
          Idle
          <span
            className={styles.ramp}
            data-unused={!loaded}
            style={{ background: `linear-gradient(to right, ${LOAD_RAMP.join()})` }}
          />
          Full
        </li>
      )}
    </ul>
  );
}
