import type { ConflictGraph } from '../../model/plan/conflict-graph.ts';
import { rounded } from '../../model/geography/geography.ts';
import type { NamedLightpath } from '../../model/plan/usage.ts';
import { wavelengthColour } from '../../model/presentation/wavelength-colour.ts';
import { markup, type Markup } from './markup.ts';
import { INK } from './picture.ts';

const LABEL_ROOM = 44;
const LABEL_HEIGHT = 13;

/**
 * The adjacency matrix in a square of side `size`, with rows in order of wavelength. Each wavelength is a tinted block
 * on the diagonal, which holds no hard edge: that is what makes the colouring valid.
 */
export function drawMatrix(
  graph: ConflictGraph,
  groups: ReadonlyMap<number, readonly NamedLightpath[]>,
  size: number,
  softColour: string,
): Markup {
  const order = [...groups.values()].flat();
  const rowOf = new Map(order.map(({ index }, row) => [index, row]));
  const cell = (size - 2 * LABEL_ROOM) / order.length;
  const marks = order.map(({ index }, row) => {
    const paths = { hard: '', soft: '', clash: '' };
    graph.forEachNeighbour(index, (neighbour, kind) => (paths[kind] += `M${rowOf.get(neighbour)} ${row}h1`));
    const soft = paths.soft && markup`<path d="${paths.soft}" stroke="${softColour}"/>`;
    return markup`${paths.hard && markup`<path d="${paths.hard}"/>`}${soft}\n`;
  });

  let lastLabel = -Infinity;
  const blocks = [...groups].map(([wavelength, members]) => {
    const [start, side] = [rowOf.get(members[0].index)!, members.length].map((cells) => rounded(cells * cell, 2));
    const centre = rounded(start + side / 2, 1);
    const hasRoom = centre - lastLabel >= LABEL_HEIGHT;
    if (hasRoom) lastLabel = centre;
    const label = hasRoom ? markup`<text x="-14" y="${centre}" dy="4">λ${wavelength}</text>` : undefined;
    return markup`<path d="M${start} ${start}h${side}v${side}h-${side}zM-10 ${start}h7v${side}h-7zM${start} -10v7h${side}v-7z" fill="${wavelengthColour(wavelength)}"/>${label}\n`;
  });
  return markup`<g transform="translate(${LABEL_ROOM} ${LABEL_ROOM})" text-anchor="end">${blocks}
<g transform="scale(${rounded(cell, 6)}) translate(0 0.5)" stroke="${INK.muted}">${marks}</g></g>`;
}
