import { CirclePlus, Hand, MousePointer2, Spline } from 'lucide-react';
import { useCanvasStore, type Tool } from '../../../state/canvas-store.ts';
import type { Action } from '../../app/feature.ts';

function toolAction(tool: Tool, action: Pick<Action, 'label' | 'icon' | 'shortcuts' | 'gesture'>): Action {
  return {
    ...action,
    id: `tool-${tool}`,
    group: 'Tools',
    checked: () => useCanvasStore.getState().tool === tool,
    run: () => useCanvasStore.setState({ tool, gesture: undefined, hovered: undefined, picking: undefined }),
  };
}

export const TOOL_ACTIONS: Action[] = [
  toolAction('select', {
    label: 'Select tool',
    icon: MousePointer2,
    shortcuts: ['V'],
    gesture: 'Click, Shift-click, or drag a box',
  }),
  toolAction('hand', { label: 'Hand tool', icon: Hand, shortcuts: ['H'], gesture: 'Space-drag' }),
  toolAction('node', { label: 'Node tool', icon: CirclePlus, shortcuts: ['N'] }),
  toolAction('link', { label: 'Link tool', icon: Spline, shortcuts: ['L'] }),
];
