import { FilePlus, FolderClock, Link } from 'lucide-react';
import { openBlankDesign } from '../../state/storage/library.ts';
import { dialogOnRequest } from '../app/dialog-on-request.tsx';
import type { Feature } from '../app/feature.ts';

const list = dialogOnRequest(async () => (await import('./designs-dialog.tsx')).DesignsDialog);
const share = dialogOnRequest(async () => (await import('./share-dialog.tsx')).ShareDialog);

export default {
  actions: [
    { id: 'designs.new', label: 'New design', icon: FilePlus, menu: 'File', group: 'Designs', run: openBlankDesign },
    { id: 'designs.list', label: 'Your designs…', icon: FolderClock, menu: 'File', group: 'Designs', run: list.open },
    { id: 'designs.share', label: 'Share link…', icon: Link, menu: 'File', group: 'Sharing', run: share.open },
  ],
  layers: [list.Layer, share.Layer],
} satisfies Feature;
