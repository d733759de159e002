import { createDesign, type Demand, type Design, type Link, type NetworkNode } from '../design.ts';

const NODES: NetworkNode[] = [
  { id: 'A', name: 'A', x: 0, y: 130 },
  { id: 'B', name: 'B', x: 140, y: 0 },
  { id: 'C', name: 'C', x: 320, y: 30, converter: true },
  { id: 'D', name: 'D', x: 320, y: 230 },
  { id: 'E', name: 'E', x: 140, y: 260 },
  { id: 'F', name: 'F', x: 500, y: 0 },
  { id: 'G', name: 'G', x: 640, y: 130 },
  { id: 'H', name: 'H', x: 500, y: 260 },
];

function link(id: string, lengthKm: number, fibreCost: number, rest: Partial<Link> = {}): Link {
  return { id, from: id[0], to: id[1], fibres: 1, lengthKm, fibreCost, ...rest };
}

function demand(id: string, count: number, rest: Partial<Demand> = {}): Demand {
  return { id, from: id[0], to: id[1], count, ...rest };
}

/** A made-up network with one of each constraint, and a little more traffic than its channels hold. */
export function twoRings(): Design {
  const hops = ['AB', 'BC'].map((id) => ({ link: id, fibre: 1, wavelength: 1 }));
  return {
    ...createDesign('Two rings'),
    fullMesh: false,
    channels: 8,
    routing: { maxKm: 400 },
    nodes: structuredClone(NODES),
    links: [
      link('AB', 60, 3),
      link('BC', 55, 3),
      link('CD', 60, 2, { riskGroups: ['Bridge'] }),
      link('DE', 55, 4, { riskGroups: ['Bridge'] }),
      link('EA', 60, 3),
      link('CF', 55, 5, { reserved: [7, 8] }),
      link('FG', 60, 3),
      link('GH', 60, 3),
      link('HD', 55, 4),
      link('BE', 80, 1, { fibres: 0 }),
      link('FH', 80, 1, { fibres: 0 }),
    ],
    demands: [
      demand('AC', 2),
      demand('AG', 2, { protection: 'node' }),
      demand('BH', 3),
      demand('BE', 5),
      demand('CG', 1, { protection: 'link' }),
      demand('DF', 2),
      demand('EF', 4),
      demand('FH', 2),
    ],
    outdated: { lightpaths: [{ demand: 'AC', hops, locked: true }] },
  };
}
