import type { ReactNode } from 'react';
import { countFibres, countLightpaths, type Traffic } from '../../model/design.ts';
import { setRouteLimit } from '../../model/edits/items.ts';
import { LIMITS } from '../../model/limits.ts';
import { isolatedNames } from '../../model/diagnosis/solvable.ts';
import { counted, listed } from '../../model/presentation/wording.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { NumberField } from '../widgets/number-field.tsx';
import { Note, Section } from '../widgets/section.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import type { Option } from '../widgets/select.tsx';
import { requireName, TextField } from '../widgets/text-field.tsx';

const TRAFFIC_MODELS: Option<Traffic>[] = [
  { value: 'duplex', label: 'Duplex' },
  { value: 'simplex', label: 'Simplex' },
];

function setExtraHops(extraHops: number | undefined): void {
  editDesign((draft) => setRouteLimit(draft, 'extraHops', extraHops));
}

export function DesignSection(): ReactNode {
  const design = useDesign();
  const isolated = isolatedNames(design);
  const counts = [
    counted(design.nodes.length, 'node'),
    counted(design.links.length, 'link'),
    counted(countFibres(design), 'fibre'),
    counted(countLightpaths(design), 'lightpath'),
  ];
  return (
    <Section>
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
      <NumberField
        label="Extra hops"
        help="Hops allowed beyond the shortest route."
        placeholder="Any"
        value={design.routing?.extraHops}
        min={0}
        max={LIMITS.nodes}
        integer
        stepper
        onChange={setExtraHops}
        onClear={() => setExtraHops(undefined)}
      />
      <Note>{counts.map((count) => count.replace(' ', '\u00a0')).join(' · ')}</Note>
      {isolated.length > 0 && design.nodes.length > 1 && (
        <Note tone="warning">
          {listed(isolated)} {isolated.length === 1 ? 'is' : 'are'} isolated. Draw a link with at least one fibre to{' '}
          {isolated.length === 1 ? 'it' : 'each'}.
        </Note>
      )}
    </Section>
  );
}
