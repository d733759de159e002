import { isInputError, messageOf } from '../../model/input-error.ts';
import { notify } from '../../state/notice-store.ts';
import type { Action, MenuName } from './feature.ts';

/** Groups that open or close a menu. The others keep the order of their features' folders. */
const FIRST_GROUPS = ['Designs', 'History', 'Solving', 'Study the plan', 'Add capacity', 'Equipment'];
const LAST_GROUPS = ['Sharing', 'Theme', 'Window'];

let registered: readonly Action[] = [];

export function registerActions(actions: readonly Action[]): void {
  registered = actions;
}

export function allActions(): readonly Action[] {
  return registered;
}

export function findAction(id: string): Action | undefined {
  return registered.find((action) => action.id === id);
}

export function actionsOfMenu(menu: MenuName): Action[] {
  return registered.filter((action) => action.menu === menu);
}

export function isEnabled(action: Action): boolean {
  return action.enabled?.() ?? true;
}

/** Runs an action if it is enabled. Whatever it throws becomes a notice. */
export async function runAction(actionOrId: Action | string, event?: KeyboardEvent): Promise<void> {
  const action = typeof actionOrId === 'string' ? findAction(actionOrId) : actionOrId;
  if (!action || !isEnabled(action)) return;
  try {
    await action.run(event);
  } catch (error) {
    if (!isInputError(error)) console.error(error);
    const text = isInputError(error) ? error.message : `"${action.label}" failed: ${messageOf(error)}`;
    notify({ tone: 'error', text });
  }
}

export function groupActions(actions: readonly Action[]): [group: string, actions: Action[]][] {
  const groups = new Map<string, Action[]>();
  for (const action of actions) groups.set(action.group, [...(groups.get(action.group) ?? []), action]);
  return [...groups].sort(([left], [right]) => rankOf(left) - rankOf(right));
}

function rankOf(group: string): number {
  return FIRST_GROUPS.includes(group)
    ? FIRST_GROUPS.indexOf(group) - FIRST_GROUPS.length
    : LAST_GROUPS.indexOf(group) + 1;
}
