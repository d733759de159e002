import { byId, type Design } from '../../model/design.ts';
import { demandName, endsName, linkName, nodeName } from '../../model/presentation/wording.ts';
import { select, type Selection } from '../../state/selection-store.ts';
import { showView } from '../../state/view-store.ts';
import { allActions, groupActions, isEnabled, runAction } from '../app/actions.ts';
import type { Action } from '../app/feature.ts';
import { VIEWS } from '../app/features.ts';
import { focusCanvas } from '../canvas/focus.ts';
import { reveal } from '../canvas/viewport.ts';
import { uncoverMap } from '../dock/filling.ts';
import type { Searchable } from './search.ts';

export interface Entry extends Searchable {
  shortcut?: string;
  disabled?: boolean;
  run: () => void;
}

/** Any other action that is in no menu needs its key to mean anything, as a nudge needs an arrow. */
const GROUPS_WITHOUT_MENU = ['Tools', 'Solving', 'Lightpaths'];

function isCommand({ id, menu, contexts, group }: Action): boolean {
  return id !== 'palette' && Boolean(menu || contexts || GROUPS_WITHOUT_MENU.includes(group));
}

/** The actions, among them the examples, and the views. */
export function commandEntries(): Entry[] {
  const actions = groupActions(allActions().filter(isCommand)).flatMap(([, members]) => members);
  const commands = actions.map((action) => ({
    label: action.label,
    kind: isEnabled(action) && action.checked?.() ? `${action.group} · on` : action.group,
    detail: action.description,
    shortcut: action.shortcuts?.[0],
    disabled: !isEnabled(action),
    run: () => void runAction(action),
  }));
  const views = VIEWS.filter(({ name }) => !commands.some(({ label }) => label === name)).map(({ name }) => ({
    label: name,
    kind: 'View',
    run: () => showView(name),
  }));
  return [...commands.filter(({ disabled }) => !disabled), ...views, ...commands.filter(({ disabled }) => disabled)];
}

/** The design's nodes, links and demands. Choosing one selects it and brings it into view. */
export function designEntries(design: Design): Entry[] {
  function goTo(selection: Partial<Selection>, nodeIds: string[]): void {
    uncoverMap();
    select(selection);
    reveal(nodeIds.flatMap((id) => byId(design.nodes).get(id) ?? []));
    focusCanvas();
  }
  return [
    ...design.nodes.map(({ id }) => ({
      label: nodeName(design, id),
      kind: 'Node',
      run: () => goTo({ nodes: [id] }, [id]),
    })),
    ...design.links.map((link) => ({
      label: linkName(design, link),
      kind: 'Link',
      run: () => goTo({ links: [link.id] }, [link.from, link.to]),
    })),
    ...design.demands.map((demand) => ({
      label: demandName(design, demand),
      kind: demand.name ? 'Circuit' : 'Demand',
      detail: demand.name && endsName(design, demand),
      run: () => goTo({ demands: [demand.id] }, [demand.from, demand.to]),
    })),
  ];
}
