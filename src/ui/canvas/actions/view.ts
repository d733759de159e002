import { Grid3x3, Map as MapIcon, Maximize, Minus, Plus, Workflow } from 'lucide-react';
import type { NetworkNode } from '../../../model/design.ts';
import { isLocated, mapFrameOf } from '../../../model/geography/geography.ts';
import { layOut, placeOnMap } from '../../../model/layout/layout.ts';
import { useCanvasStore } from '../../../state/canvas-store.ts';
import { currentDesign, editDesign } from '../../../state/design-store.ts';
import type { Action } from '../../app/feature.ts';
import { fitToView, zoomBy } from '../viewport.ts';

const ZOOM_STEP = 1.25;

/** Each layout starts from another seed, so that asking again offers another drawing. */
let layoutSeed = 0;

function rearrange(nodes: NetworkNode[]): void {
  editDesign((draft) => void (draft.nodes = nodes), { drawingOnly: true });
  fitToView();
}

function switchOf(setting: 'snap' | 'showLengths'): Pick<Action, 'checked' | 'run'> {
  return {
    checked: () => useCanvasStore.getState()[setting],
    run: () => useCanvasStore.setState((state) => ({ [setting]: !state[setting] })),
  };
}

const VIEW = { menu: 'View', group: 'Canvas' } as const;
const ARRANGE = { menu: 'Edit', group: 'Arrange', contexts: ['canvas'] } as const;

export const VIEW_ACTIONS: Action[] = [
  {
    ...ARRANGE,
    id: 'lay-out',
    label: 'Lay out automatically',
    icon: Workflow,
    shortcuts: ['Shift+L'],
    enabled: () => currentDesign().nodes.length > 1,
    run: () => rearrange(layOut(currentDesign().nodes, currentDesign().links, ++layoutSeed)),
  },
  {
    ...ARRANGE,
    id: 'place-on-map',
    label: 'Place on the map',
    icon: MapIcon,
    enabled: () => currentDesign().nodes.filter(isLocated).length > 1 && !mapFrameOf(currentDesign().nodes),
    run: () => rearrange(placeOnMap(currentDesign().nodes, currentDesign().links)),
  },
  {
    ...VIEW,
    id: 'zoom-in',
    label: 'Zoom in',
    icon: Plus,
    shortcuts: ['Z'],
    gesture: 'Wheel or pinch',
    run: () => zoomBy(ZOOM_STEP),
  },
  { ...VIEW, id: 'zoom-out', label: 'Zoom out', icon: Minus, shortcuts: ['Shift+Z'], run: () => zoomBy(1 / ZOOM_STEP) },
  {
    ...VIEW,
    id: 'zoom-to-fit',
    label: 'Zoom to fit',
    icon: Maximize,
    shortcuts: ['Shift+1'],
    contexts: ['canvas'],
    run: fitToView,
  },
  {
    ...VIEW,
    id: 'snap',
    label: 'Snap to grid',
    icon: Grid3x3,
    shortcuts: ['G'],
    contexts: ['canvas'],
    ...switchOf('snap'),
  },
  { ...VIEW, id: 'lengths', label: 'Show lengths', ...switchOf('showLengths') },
];
