import { useMemo, useState } from 'react';
import { select, useSelection, type Selection } from '../../state/selection-store.ts';
import type { RowSelection } from './use-cursor.ts';

type Highlight = Omit<RowSelection, 'onChange'>;

/**
 * Ties a table's rows to the shared selection, where they do not match one to one. `toRows` must be memoised. It is
 * asked only about selections made elsewhere: rows chosen in the table stay exactly as chosen.
 */
export function useSharedSelection(
  toRows: (selection: Selection) => Highlight,
  fromRows: (...chosen: Parameters<RowSelection['onChange']>) => Partial<Selection>,
): RowSelection {
  const selection = useSelection();
  const [own, setOwn] = useState<{ selection: Selection; keys: string[] }>();
  const highlight = useMemo(() => (own?.selection === selection ? own : toRows(selection)), [own, selection, toRows]);
  return {
    ...highlight,
    onChange(keys, columns) {
      select(fromRows(keys, columns));
      setOwn({ selection: useSelection.getState(), keys });
    },
  };
}
