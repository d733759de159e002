import { create } from 'zustand';
import { byId } from '../model/design.ts';
import { useDesignStore } from './design-store.ts';

/** The one selection that all views share. */
export interface Selection {
  nodes: string[];
  links: string[];
  demands: string[];
  /** Keys of `NamedLightpath`. */
  lightpaths: string[];
  wavelength: number | undefined;
}

const NOTHING: Selection = { nodes: [], links: [], demands: [], lightpaths: [], wavelength: undefined };

export const useSelection = create<Selection>(() => NOTHING);

/** Replaces the selection; `select({})` clears it. */
export function select(selection: Partial<Selection>): void {
  useSelection.setState({ ...NOTHING, ...selection });
}

useDesignStore.subscribe(({ design, documentId }, before) => {
  if (documentId !== before.documentId) return select({});
  for (const kind of ['nodes', 'links', 'demands'] as const) {
    const selected = useSelection.getState()[kind];
    const remaining = selected.filter((id) => byId<{ id: string }>(design[kind]).has(id));
    if (remaining.length < selected.length) useSelection.setState({ [kind]: remaining });
  }
});
