import type { ReactNode } from 'react';
import { changeNodes } from '../../model/edits/items.ts';
import { editDesign } from '../../state/design-store.ts';
import { useSelected } from '../inspector/selected.ts';
import { Checkbox } from '../widgets/checkbox.tsx';
import { Section } from '../widgets/section.tsx';

export default function NodeConstraints(): ReactNode {
  const nodes = useSelected('nodes');
  const ids = nodes.map((node) => node.id);
  return (
    <Section>
      <Checkbox
        label="Wavelength converter"
        checked={nodes.every((node) => node.converter)}
        onChange={(on) => editDesign((draft) => changeNodes(draft, ids, { converter: on || undefined }))}
      />
    </Section>
  );
}
