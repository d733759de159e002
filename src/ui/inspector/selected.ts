import { byId, type Design } from '../../model/design.ts';
import type { NamedLightpath } from '../../model/plan/usage.ts';
import { useDesignStore } from '../../state/design-store.ts';
import { useSelection } from '../../state/selection-store.ts';
import { useShown } from '../../state/shown-store.ts';

export function useSelected<Kind extends 'nodes' | 'links' | 'demands'>(kind: Kind): Design[Kind][number][] {
  const items = useDesignStore((state): Design[Kind][number][] => state.design[kind]);
  return useSelection((selection) => selection[kind]).flatMap((id) => byId(items).get(id) ?? []);
}

/** Those of the selected lightpaths that the plan on show carries. */
export function useSelectedLightpaths(): NamedLightpath[] {
  const usage = useShown((shown) => shown.usage);
  return useSelection((selection) => selection.lightpaths).flatMap((key) => usage?.byKey.get(key) ?? []);
}

/** The value that all have, if they agree. */
export function sharedValue<Value>(values: readonly Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}
