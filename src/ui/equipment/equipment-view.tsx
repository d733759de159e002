import type { ReactNode } from 'react';
import { Segmented } from '../widgets/segmented.tsx';
import styles from './equipment.module.css';
import { LineFields } from './line-fields.tsx';
import { MaterialsTable, MaterialTotals } from './materials.tsx';
import { ModesTable } from './modes-table.tsx';
import { usePane } from './view.ts';

const PANES = [
  { value: 'modes', label: 'Modes' },
  { value: 'materials', label: 'Bill of materials' },
] as const;

export default function EquipmentView(): ReactNode {
  const pane = usePane();
  return (
    <div className={styles.view}>
      <div className={styles.side}>
        <Segmented
          label="Show"
          layout="bare"
          value={pane}
          options={PANES}
          onChange={(chosen) => usePane.setState(chosen, true)}
        />
        {pane === 'modes' ? <LineFields /> : <MaterialTotals />}
      </div>
      <div className={styles.main}>{pane === 'modes' ? <ModesTable /> : <MaterialsTable />}</div>
    </div>
  );
}
