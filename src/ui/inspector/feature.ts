import type { Feature } from '../app/feature.ts';
import { DemandSection } from './demand-section.tsx';
import { DesignSection } from './design-section.tsx';
import { LightpathSection } from './lightpath-section.tsx';
import { LinkSection } from './link-section.tsx';
import { NodeSection } from './node-section.tsx';
import { ResultSection } from './result-section.tsx';

export default {
  inspector: [
    { subject: 'design', order: 10, component: DesignSection },
    { subject: 'design', order: 20, component: ResultSection },
    { subject: 'nodes', order: 10, component: NodeSection },
    { subject: 'links', order: 10, component: LinkSection },
    { subject: 'demands', order: 10, component: DemandSection },
    { subject: 'lightpaths', order: 10, component: LightpathSection },
  ],
} satisfies Feature;
