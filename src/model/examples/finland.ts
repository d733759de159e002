import { createDesign, type Design } from '../design.ts';
import { fullMeshDemands } from '../generators/full-mesh.ts';

const LINKS =
  '0-1 0-3 0-9 1-2 2-3 3-4 3-5 3-10 4-6 4-8 5-8 5-9 6-7 6-11 7-10 8-12 9-13 10-11 10-19 11-14 11-18 12-13 12-14 ' +
  '12-15 13-25 14-15 14-16 14-18 15-17 16-18 16-23 17-23 17-25 18-19 18-21 18-26 19-20 20-26 20-30 21-22 22-23 ' +
  '22-27 23-24 23-27 24-25 25-27 26-28 26-30 27-28 27-29 28-29';

// The sites' names and places are not published. This drawing has no crossings, and the bottleneck on its left.
const X = [
  80, 0, 80, 220, 300, 200, 460, 460, 300, 220, 540, 600, 480, 500, 620, 620, 740, 740, 740, 740, 900, 860, 960, 860,
  880, 880, 980, 1060, 1120, 1180, 1060,
];
const Y = [
  260, 140, 0, 0, 160, 220, 160, 80, 280, 420, 0, 120, 280, 420, 240, 340, 240, 340, 120, 0, 0, 160, 200, 260, 340, 420,
  100, 320, 160, 280, 0,
];

/** The 31-node network of Hyytiä and Virtamo, with the links of the benchmark of Noronha, Resende and Ribeiro. */
export function finland(): Design {
  const design: Design = {
    ...createDesign('Finland'),
    nodes: X.map((x, index) => ({ id: `${index}`, name: `${index}`, x, y: Y[index] })),
    links: LINKS.split(' ').map((id) => {
      const [from, to] = id.split('-');
      return { id, from, to, fibres: 1 };
    }),
  };
  return { ...design, demands: fullMeshDemands(design) };
}
