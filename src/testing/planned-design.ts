import { designOf } from './designs.ts';

export const AWKWARD_NAMES = ['=1+1', '<b>x</b>', 'a,"b"', '__proto__', 'Jyväskylä'];

/**
 * Uses every planning field. A–B has two fibres and a parallel link, B converts, A–D is an empty duct, E is cut off.
 * Lightpath 1 is protected, 2 is converted at B, and 3 is locked.
 */
export function plannedDesign(names = ['A', 'B', 'C', 'D', 'E']) {
  const design = designOf('A-B*2 B-C C-A C-D A-D*0 B-A', 'A-C D-A A-B*2 A-E');
  const places = [
    [0, 0],
    [200, -60],
    [260, 120],
    [40, 200],
    [380, 0],
  ];
  design.nodes.forEach((node, at) => Object.assign(node, { name: names[at], x: places[at][0], y: places[at][1] }));
  design.links.forEach((link, at) => (link.lengthKm = [80, 400, 60.5, 30, 45, 95][at]));
  design.nodes[1].converter = true;
  design.links[2].reserved = [2];
  design.demands[0].protection = 'link';
  const hop = (link, fibre, wavelength) => ({ link, fibre, wavelength });
  const lightpaths = [
    { demand: 'd1', hops: [hop('l3', 1, 1)], backup: [hop('l1', 1, 1), hop('l2', 1, 1)] },
    { demand: 'd2', hops: [hop('l4', 1, 2), hop('l2', 1, 2), hop('l6', 1, 1)] },
    { demand: 'd3', hops: [hop('l1', 2, 1)], locked: true },
    { demand: 'd3', hops: [hop('l1', 1, 2)] },
  ];
  const blocked = [{ demand: 'd4', count: 1, reason: 'No route.' }];
  return { ...design, plan: { wavelengths: 2, lightpaths, blocked } };
}
