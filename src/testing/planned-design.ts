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

/**
 * Uses every field of circuits and equipment, on a flexible grid. Lightpath 1 is two carriers wide and regenerated at
 * B; lightpath 2 has a width of its own, and goes the long way round.
 */
export function equippedDesign() {
  const design = designOf('A-B B-C C-D D-A', 'A-C A-B');
  design.links.forEach((link, at) => (link.lengthKm = [500, 400, 450, 600][at]));
  design.nodes[1].regenerator = true;
  Object.assign(design.links[0], { lossDb: 105, reserved: [21, 22, 23, 30] });
  const limits = { avoid: { nodes: ['D'], links: ['l3'] }, maxKm: 1000, diversity: 'north' };
  Object.assign(design.demands[0], { name: 'W-501', gbps: 400, via: ['B'], ...limits });
  Object.assign(design.demands[1], { name: '=W-502', width: 5, routes: [['l4', 'l3', 'l2']] });
  const modes = [{ name: '200G', gbps: 200, slots: 4, reachKm: 600, osnrDb: 15, gbaud: 32, cost: 2.5 }];
  const hop = (link, wavelength, width, more) => ({ link, fibre: 1, wavelength, width, ...more });
  const lightpaths = [
    { demand: 'd1', hops: [hop('l1', 1, 9, { mode: '200G' }), hop('l2', 6, 9, { mode: '200G', regenerated: true })] },
    { demand: 'd2', hops: ['l4', 'l3', 'l2'].map((link) => hop(link, 1, 5)) },
  ];
  const grid = { kind: 'flex', firstMHz: 191_300_000, count: 384, guard: 1 };
  const plan = { wavelengths: 14, lightpaths, blocked: [] };
  return { ...design, version: 2, aim: 'length', grid, modes, line: { marginDb: 1.5 }, plan };
}
