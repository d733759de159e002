import type { ReactNode } from 'react';
import type { Demand, Protection } from '../../model/design.ts';
import { editDesign } from '../../state/design-store.ts';
import { sharedValue } from '../inspector/selected.ts';
import { Select, type Option } from '../widgets/select.tsx';

type Choice = Protection | 'none' | 'mixed';

const OPTIONS: Option<Choice>[] = [
  { value: 'none', label: 'None' },
  { value: 'link', label: 'Link-disjoint' },
  { value: 'node', label: 'Node-disjoint' },
];

/** Gives the lightpaths of these demands a backup, or takes it away. */
export function ProtectionField({ label, demands }: { label: string; demands: readonly Demand[] }): ReactNode {
  const value = sharedValue(demands.map(({ protection }): Choice => protection ?? 'none')) ?? 'mixed';
  const options: Option<Choice>[] =
    value === 'mixed' ? [{ value, label: 'Mixed', disabled: true }, ...OPTIONS] : OPTIONS;

  function protect(choice: Choice): void {
    const ids = new Set(demands.map((demand) => demand.id));
    editDesign((draft) => {
      for (const demand of draft.demands.filter(({ id }) => ids.has(id))) {
        if (choice === 'link' || choice === 'node') demand.protection = choice;
        else delete demand.protection;
      }
    });
  }

  return <Select label={label} value={value} options={options} onChange={protect} />;
}
