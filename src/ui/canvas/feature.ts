import type { Feature } from '../app/feature.ts';
import { CLIPBOARD_ACTIONS } from './actions/clipboard.ts';
import { DELETE_ACTION, DRAW_ACTIONS } from './actions/draw.ts';
import { SELECT_ACTIONS } from './actions/select.ts';
import { TOOL_ACTIONS } from './actions/tools.ts';
import { VIEW_ACTIONS } from './actions/view.ts';

export default {
  actions: [...TOOL_ACTIONS, ...DRAW_ACTIONS, ...CLIPBOARD_ACTIONS, DELETE_ACTION, ...SELECT_ACTIONS, ...VIEW_ACTIONS],
} satisfies Feature;
