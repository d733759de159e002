import type { Design } from '../../model/design.ts';
import type { Edit } from '../../model/edits/apply.ts';
import { idMaker } from '../../model/ids.ts';
import { commitEdit, currentDesign } from '../../state/design-store.ts';
import { notify } from '../../state/notice-store.ts';
import type { RowChange } from './changes.ts';
import type { Editing } from './use-editor.ts';

/** What a table's changes do to the design. They are worked out on plain lists, as drafts are slow by the thousand. */
export interface Revision {
  edit: Edit;
  /** The ids of the new rows. */
  added: string[];
  /** A side effect that the user should hear of. */
  notice?: string;
}

/** Makes a revision as one undo step. Unlike `editDesign` it throws a refusal, which the table shows in place. */
export function commitRevision({ edit, added, notice }: Revision): string[] {
  commitEdit(edit);
  if (notice) notify({ tone: 'info', text: notice });
  return added;
}

const NOUNS = { nodes: 'node', links: 'link', demands: 'demand' } as const;

/** Editing for the table of one of the design's lists. */
export function listEditing<Item extends { id: string }>(
  list: keyof typeof NOUNS,
  revise: (design: Design, changes: RowChange<Item>[]) => Revision,
): Editing<Item> {
  return {
    addNoun: NOUNS[list],
    apply: (changes) => commitRevision(revise(currentDesign(), changes)),
    remove(rows) {
      const removed = new Set(rows.map((row) => row.id));
      const kept = currentDesign()[list].filter((item) => !removed.has(item.id));
      const edit: Edit = (draft) => {
        Object.assign(draft, { [list]: kept });
        if (list === 'demands') delete draft.fullMesh;
      };
      commitRevision({ edit, added: [] });
    },
  };
}

interface MergeRules<Item> {
  idPrefix: string;
  defaults?: Partial<Item>;
  /** Throws if the item, as changed, cannot be. */
  check?: (item: Item, place: string) => void;
}

/** The list with the changes made: the same array if they change nothing, so that they make no undo step. */
export function mergeChanges<Item extends { id: string }>(
  items: Item[],
  changes: readonly RowChange<Item>[],
  { idPrefix, defaults, check }: MergeRules<Item>,
): { items: Item[]; added: string[] } {
  const changed = new Map<string, Item>();
  const fresh: Item[] = [];
  let nextId: (() => string) | undefined;
  for (const { row, place, values } of changes) {
    const entries = Object.entries(values);
    if (row && entries.every(([field, value]) => sameValue(row[field as keyof Item], value))) continue;
    const base = row ?? { id: (nextId ??= idMaker(idPrefix, items))(), ...defaults };
    const item = { ...base, ...values } as Item;
    for (const [field, value] of entries) if (value === undefined) Reflect.deleteProperty(item, field);
    check?.(item, place);
    if (row) changed.set(row.id, item);
    else fresh.push(item);
  }
  if (changed.size + fresh.length === 0) return { items, added: [] };
  return { items: [...items.map((item) => changed.get(item.id) ?? item), ...fresh], added: fresh.map(({ id }) => id) };
}

function sameValue(left: unknown, right: unknown): boolean {
  return left === right || (typeof left === 'object' && JSON.stringify(left) === JSON.stringify(right));
}
