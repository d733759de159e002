import type { ReactNode } from 'react';
import type { Traffic } from '../../model/design.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { Fold } from '../widgets/fold.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import type { Option } from '../widgets/select.tsx';
import { requireName, TextField } from '../widgets/text-field.tsx';

const TRAFFIC_MODELS: Option<Traffic>[] = [
  { value: 'duplex', label: 'Duplex' },
  { value: 'simplex', label: 'Simplex' },
];

export function DesignSection(): ReactNode {
  const design = useDesign();
  return (
    <Fold title="Name and direction" summary={design.traffic === 'simplex' ? 'Simplex' : 'Duplex'} inUse={false}>
      <TextField
        label="Name"
        value={design.name}
        validate={requireName}
        onChange={(name) => editDesign((draft) => void (draft.name = name))}
      />
      <Segmented
        label="Direction"
        value={design.traffic}
        options={TRAFFIC_MODELS}
        onChange={(traffic) => editDesign((draft) => void (draft.traffic = traffic))}
      />
    </Fold>
  );
}
