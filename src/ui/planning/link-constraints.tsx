import { Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Link } from '../../model/design.ts';
import { changeLinks, type Changes } from '../../model/edits/items.ts';
import { messageOf } from '../../model/input-error.ts';
import { editDesign, useDesignStore } from '../../state/design-store.ts';
import { showView } from '../../state/view-store.ts';
import { sharedValue, useSelected } from '../inspector/selected.ts';
import { RESERVED_COLUMN, RISK_GROUPS_COLUMN } from '../links/constraint-columns.ts';
import { cellText, type Column } from '../table/column.ts';
import { Button } from '../widgets/button.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Section } from '../widgets/section.tsx';
import { TextField } from '../widgets/text-field.tsx';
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
      <ColumnField column={RESERVED_COLUMN} links={links} example="Such as 1-4, 9" />
      <ColumnField column={RISK_GROUPS_COLUMN} links={links} example="None" />
      <NumberField
        label="Fibre cost"
        value={sharedValue(links.map((link) => link.fibreCost))}
        placeholder={links.some((link) => link.fibreCost !== undefined) ? 'Mixed' : 'Unknown'}
        min={0}
        onChange={(fibreCost) => change(links, { fibreCost })}
        onClear={() => change(links, { fibreCost: undefined })}
      />
      {links.length === 1 && links[0].fibres > 0 && (
        <Button icon={Unplug} disabled={!solved} title="See what would fall" onClick={() => showView(VIEWS.failures)}>
          What if it fails?
        </Button>
      )}
    </Section>
  );
}

/** Reads and writes as the column of the Links table does. */
function ColumnField({ column, links, example }: { column: Column<Link>; links: Link[]; example: string }): ReactNode {
  const value = sharedValue(links.map((link) => cellText(column, link)));

  function validate(text: string): string | undefined {
    try {
      return void column.parse!(text);
    } catch (error) {
      return messageOf(error);
    }
  }

  return (
    <TextField
      label={column.name}
      value={value ?? ''}
      placeholder={value === undefined ? 'Mixed' : example}
      validate={validate}
      onChange={(text) => change(links, column.parse!(text))}
    />
  );
}
