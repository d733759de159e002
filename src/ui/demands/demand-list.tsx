import { useMemo, type ReactNode } from 'react';
import type { Demand, Design } from '../../model/design.ts';
import { useDesign } from '../../state/design-store.ts';
import type { Selection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';
import type { Column } from '../table/column.ts';
import { DataTable } from '../table/data-table.tsx';
import { listEditing } from '../table/design-editing.ts';
import { NodeLabels } from '../table/ends.ts';
import { useSharedSelection } from '../table/use-shared-selection.ts';
import { Warning } from '../table/warning.tsx';
import { blockedTexts, demandColumns, reviseDemands } from './demand-sheet.ts';

const EDITING = listEditing('demands', reviseDemands);

function statusColumn(design: Design): Column<Demand> {
  const blockedText = design.plan && blockedTexts(design, design.plan);
  return {
    name: 'Status',
    width: 260,
    value: (demand) => (blockedText ? (blockedText(demand) ?? 'Carried') : 'Not solved'),
    render(demand) {
      const text = blockedText?.(demand);
      return text && <Warning text={text} />;
    },
  };
}

/** A selected lightpath shows its demand. */
function toRows({ demands, lightpaths }: Selection): { keys: string[] } {
  const { usage } = useShown.getState();
  return { keys: [...demands, ...lightpaths.flatMap((key) => usage?.byKey.get(key)?.demand.id ?? [])] };
}

export function DemandList({ toolbar, caption }: { toolbar: ReactNode; caption: string }): ReactNode {
  const design = useDesign();
  const { nodes, demands } = design;
  const columns = useMemo(() => [...demandColumns(new NodeLabels(design.nodes)), statusColumn(design)], [design]);
  const selection = useSharedSelection(toRows, (keys) => ({ demands: keys }));
  return (
    <DataTable
      label="Demands"
      rows={demands}
      columns={columns}
      rowKey={(demand) => demand.id}
      selection={selection}
      editing={EDITING}
      toolbar={toolbar}
      caption={caption}
      empty={
        nodes.length < 2
          ? 'A demand joins two nodes. Add some nodes first.'
          : 'Choose a traffic preset, type two names in the blank row, or paste demands from a spreadsheet.'
      }
    />
  );
}
