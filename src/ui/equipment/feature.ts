import { ClipboardList, RadioTower } from 'lucide-react';
import { lazy } from 'react';
import { currentDesign } from '../../state/design-store.ts';
import type { Feature } from '../app/feature.ts';
import { EQUIPMENT_VIEW, showEquipment } from './view.ts';

export default {
  actions: [
    {
      id: 'equipment.modes',
      label: 'Modes and line settings',
      description: 'What the transponders can send, and how far',
      icon: RadioTower,
      menu: 'Plan',
      group: 'Equipment',
      run: () => showEquipment('modes'),
    },
    {
      id: 'equipment.materials',
      label: 'Bill of materials',
      icon: ClipboardList,
      menu: 'Plan',
      group: 'Equipment',
      enabled: () => currentDesign().plan !== undefined,
      run: () => showEquipment('materials'),
    },
  ],
  views: [{ name: EQUIPMENT_VIEW, order: 440, onRequest: true, component: lazy(() => import('./equipment-view.tsx')) }],
  inspector: [{ subject: 'design', order: 25, component: lazy(() => import('./equipment-section.tsx')) }],
} satisfies Feature;
