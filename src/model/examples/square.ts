import { createDesign, type Design } from '../design.ts';
import { fullMeshDemands } from '../generators/full-mesh.ts';

/** The four-node example in section 4.1 of Hyytiä and Virtamo, with its links in the paper's order. */
export function square(): Design {
  const design: Design = {
    ...createDesign('Square'),
    nodes: [
      { id: 'A', name: 'A', x: 0, y: 0 },
      { id: 'B', name: 'B', x: 200, y: 0 },
      { id: 'C', name: 'C', x: 200, y: 200 },
      { id: 'D', name: 'D', x: 0, y: 200 },
    ],
    links: ['AB', 'BC', 'CD', 'DA'].map((id) => ({ id, from: id[0], to: id[1], fibres: 1 })),
  };
  return { ...design, demands: fullMeshDemands(design) };
}
