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

/** A kind of thing that is selected. `design` means that nothing is. */
export type Subject = keyof Selection | 'design';

/** A selection may hold several kinds, as after a marquee. Links come first, since their fibres matter most. */
export function subjectsOf(selection: Selection): Subject[] {
  const subjects: Subject[] = (['lightpaths', 'links', 'nodes', 'demands'] as const).filter(
    (kind) => selection[kind].length > 0,
  );
  if (selection.wavelength !== undefined) subjects.push('wavelength');
  return subjects.length > 0 ? subjects : ['design'];
}

useDesignStore.subscribe(({ design, documentId }, before) => {
  if (documentId !== before.documentId) return select({});
  for (const kind of ['nodes', 'links', 'demands'] as const) {
    const selected = useSelection.getState()[kind];
    const remaining = selected.filter((id) => byId<{ id: string }>(design[kind]).has(id));
    if (remaining.length < selected.length) useSelection.setState({ [kind]: remaining });
  }
});
