import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Link } from '../../model/design.ts';
import { changeLinks, type Changes } from '../../model/edits/items.ts';
import { editDesign, useDesignStore } from '../../state/design-store.ts';
import { showView } from '../../state/view-store.ts';
import { ColumnField } from '../inspector/column-field.tsx';
import { sharedValue, useSelected } from '../inspector/selected.ts';
import { LOSS_RANGE, RESERVED_COLUMN, RISK_GROUPS_COLUMN } from '../links/constraint-columns.ts';
import { Button } from '../widgets/button.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Section } from '../widgets/section.tsx';
import { VIEWS } from './views.ts';

function change(links: readonly Link[], changes: Changes<Link>): void {
  const ids = links.map((link) => link.id);
  editDesign((draft) => changeLinks(draft, ids, changes));
}

export default function LinkConstraints(): ReactNode {
  const links = useSelected('links');
  const solved = useDesignStore(({ design }) => design.plan !== undefined);
  return (
    <Section>
      <ColumnField
        column={RESERVED_COLUMN}
        items={links}
        onChange={(values) => change(links, values)}
        example="Such as 1-4, 9"
      />
      <ColumnField
        column={RISK_GROUPS_COLUMN}
        items={links}
        onChange={(values) => change(links, values)}
        example="None"
      />
      <NumberField
        label="Fibre cost"
        value={sharedValue(links.map((link) => link.fibreCost))}
        placeholder={links.some((link) => link.fibreCost !== undefined) ? 'Mixed' : 'Unknown'}
        min={0}
        onChange={(fibreCost) => change(links, { fibreCost })}
        onClear={() => change(links, { fibreCost: undefined })}
      />
      {links.some((link) => (link.lengthKm ?? link.lossDb) !== undefined) && (
        <NumberField
          label="Measured loss"
          unit="dB"
          value={sharedValue(links.map((link) => link.lossDb))}
          placeholder={links.some((link) => link.lossDb !== undefined) ? 'Mixed' : 'By length'}
          {...LOSS_RANGE}
          onChange={(lossDb) => change(links, { lossDb })}
          onClear={() => change(links, { lossDb: undefined })}
        />
      )}
      {links.length === 1 && links[0].fibres > 0 && (
        <Button icon={Unplug} disabled={!solved} title="See what would fall" onClick={() => showView(VIEWS.failures)}>
          What if it fails?
        </Button>
      )}
    </Section>
  );
}
