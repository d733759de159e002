import type { ReactNode } from 'react';
import { useSelected } from '../inspector/selected.ts';
import { Section } from '../widgets/section.tsx';
import { ProtectionField } from './protection-field.tsx';

export default function DemandConstraints(): ReactNode {
  return (
    <Section>
      <ProtectionField label="Protection" demands={useSelected('demands')} />
    </Section>
  );
}
