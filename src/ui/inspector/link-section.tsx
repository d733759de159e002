import type { ReactNode } from 'react';
import type { Link } from '../../model/design.ts';
import { addFibres, changeLinks, type Changes } from '../../model/edits/items.ts';
import { LIMITS } from '../../model/limits.ts';
import { linkLoad } from '../../model/plan/usage.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import { editDesign, useDesign } from '../../state/design-store.ts';
import { useShown } from '../../state/shown-store.ts';
import { NumberField } from '../widgets/number-field.tsx';
import { Facts, Note, Section } from '../widgets/section.tsx';
import styles from './inspector.module.css';
import { sharedValue, useSelected } from './selected.ts';

export function LinkSection(): ReactNode {
  const links = useSelected('links');
  const ids = links.map((link) => link.id);
  const change = (changes: Changes<Link>): void => void editDesign((draft) => changeLinks(draft, ids, changes));
  const fibres = sharedValue(links.map((link) => link.fibres));

  return (
    <Section>
      <NumberField
        label="Fibres"
        value={fibres}
        placeholder="Mixed"
        min={0}
        max={LIMITS.fibres}
        integer
        stepper
        onChange={(count) => change({ fibres: count })}
        onStep={(step) => editDesign((draft) => addFibres(draft, ids, step))}
      />
      <NumberField
        label="Length"
        unit="km"
        value={sharedValue(links.map((link) => link.lengthKm))}
        placeholder={links.some((link) => link.lengthKm !== undefined) ? 'Mixed' : 'Unknown'}
        min={0}
        onChange={(lengthKm) => change({ lengthKm })}
        onClear={() => change({ lengthKm: undefined })}
      />
      {fibres === 0 ? <Note>An empty duct carries nothing until it has a fibre.</Note> : <Load links={links} />}
    </Section>
  );
}

function Load({ links }: { links: Link[] }): ReactNode {
  const design = useDesign();
  const usage = useShown((shown) => shown.usage);
  if (!usage) return <Facts facts={{ Load: 'Not solved' }} />;
  const loads = links.map((link) => linkLoad(design, usage, link));
  const used = loads.reduce((sum, load) => sum + load.used, 0);
  const capacity = loads.reduce((sum, load) => sum + load.capacity, 0);
  const label = design.traffic === 'simplex' ? 'Busier way' : 'Load';
  return (
    <>
      <Facts facts={{ [label]: `${formatNumber(used)} of ${formatNumber(capacity)} used` }} />
      <div className={styles.meter} data-full={used >= capacity}>
        <div style={{ width: `${(100 * used) / Math.max(1, capacity)}%` }} />
      </div>
    </>
  );
}
