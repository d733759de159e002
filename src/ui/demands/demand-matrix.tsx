import { useCallback, useMemo, type ReactNode } from 'react';
import { byId, type NetworkNode } from '../../model/design.ts';
import { useDesign } from '../../state/design-store.ts';
import type { Selection } from '../../state/selection-store.ts';
import { DataTable } from '../table/data-table.tsx';
import { commitRevision } from '../table/design-editing.ts';
import { NodeLabels } from '../table/ends.ts';
import { useSharedSelection } from '../table/use-shared-selection.ts';
import styles from './demands.module.css';
import { DemandMatrix, matrixColumns, readLabelledBlock, reviseMatrix, type Counts } from './matrix-sheet.ts';

export function DemandMatrixTable({ toolbar, caption }: { toolbar: ReactNode; caption: string }): ReactNode {
  const { nodes, demands, traffic } = useDesign();
  const labels = useMemo(() => new NodeLabels(nodes), [nodes]);
  const matrix = useMemo(() => new DemandMatrix({ nodes, demands, traffic }), [nodes, demands, traffic]);
  const columns = useMemo(
    () =>
      matrixColumns(labels, matrix).map((column, index) => ({
        ...column,
        render: (node: NetworkNode) => (node === nodes[index] ? <div className={styles.diagonal} /> : undefined),
      })),
    [labels, matrix, nodes],
  );
  const rowHeader = useMemo(
    () => ({ name: 'From / to', width: 110, text: (node: NetworkNode) => labels.of(node.id) }),
    [labels],
  );

  const toRows = useCallback(
    (selected: Selection) => {
      const demand = selected.demands.length > 0 ? byId(demands).get(selected.demands[0]) : undefined;
      return { keys: demand ? [demand.from] : [], column: demand && matrix.indexOf.get(demand.to) };
    },
    [demands, matrix],
  );
  const selection = useSharedSelection(toRows, (keys, { first, last }) => {
    const chosen = new Set<string>();
    for (const from of keys) {
      for (let column = first; column <= last; column++)
        for (const { id } of matrix.demands(from, column)) chosen.add(id);
    }
    return { demands: [...chosen] };
  });

  return (
    <DataTable<NetworkNode, Counts>
      label="Demand matrix"
      rows={nodes}
      columns={columns}
      rowKey={(node) => node.id}
      rowHeader={rowHeader}
      selection={selection}
      editing={{
        apply: (changes) => commitRevision(reviseMatrix({ nodes, demands, traffic }, matrix, changes)),
        readBlock: (block) => readLabelledBlock(block, nodes, labels, matrix),
      }}
      toolbar={toolbar}
      caption={caption}
      empty="The matrix has a row and a column for each node. Add some nodes first."
    />
  );
}
