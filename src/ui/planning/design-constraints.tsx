import type { ReactNode } from 'react';
import { findContradictions } from '../../model/contradictions.ts';
import { LIMITS } from '../../model/limits.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { NumberField } from '../widgets/number-field.tsx';
import { Note, Section } from '../widgets/section.tsx';
import { ProtectionField } from './protection-field.tsx';

function clearReach(): void {
  editDesign((draft) => {
    if (draft.routing?.extraHops === undefined) delete draft.routing;
    else delete draft.routing.maxKm;
  });
}

export default function DesignConstraints(): ReactNode {
  const design = useDesign();
  return (
    <Section title="Constraints">
      <NumberField
        label="Channels"
        placeholder="Any"
        value={design.channels}
        min={1}
        max={LIMITS.wavelength}
        integer
        onChange={(channels) => editDesign((draft) => void (draft.channels = channels))}
        onClear={() => editDesign((draft) => void delete draft.channels)}
      />
      <NumberField
        label="Reach"
        unit="km"
        placeholder="Any"
        value={design.routing?.maxKm}
        min={1}
        onChange={(maxKm) => editDesign((draft) => void (draft.routing = { ...draft.routing, maxKm }))}
        onClear={clearReach}
      />
      {design.demands.length > 0 && <ProtectionField label="Protect all" demands={design.demands} />}
      {findContradictions(design).map((sentence) => (
        <Note key={sentence} tone="warning">
          {sentence}
        </Note>
      ))}
    </Section>
  );
}
