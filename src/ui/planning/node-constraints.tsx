import type { ReactNode } from 'react';
import { changeNodes } from '../../model/edits/items.ts';
import { hasEquipment, hasLengths } from '../../model/features-in-use.ts';
import { editDesign, useDesignStore } from '../../state/design-store.ts';
import { useSelected } from '../inspector/selected.ts';
import { Checkbox } from '../widgets/checkbox.tsx';
import { Section } from '../widgets/section.tsx';

export default function NodeConstraints(): ReactNode {
  const nodes = useSelected('nodes');
  const ids = nodes.map((node) => node.id);
  const offersRegenerator = useDesignStore(({ design }) => hasLengths(design) || hasEquipment(design));
  return (
    <Section>
      <Checkbox
        label="Wavelength converter"
        checked={nodes.every((node) => node.converter)}
        onChange={(on) => editDesign((draft) => changeNodes(draft, ids, { converter: on || undefined }))}
      />
      {offersRegenerator && (
        <Checkbox
          label="Regenerator allowed"
          checked={nodes.every((node) => node.regenerator)}
          onChange={(on) => editDesign((draft) => changeNodes(draft, ids, { regenerator: on || undefined }))}
        />
      )}
    </Section>
  );
}
