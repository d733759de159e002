import { useCallback, useMemo, useRef, type ReactNode } from 'react';
import type { Design } from '../../model/design.ts';
import type { Point } from '../../model/geography/geography.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import { wavelengthName } from '../../model/presentation/wavelength-name.ts';
import { formatNumber, listed } from '../../model/presentation/wording.ts';
import type { Painter } from '../plot/painting.tsx';
import { usePalette } from '../plot/palette.ts';
import { useSize } from '../plot/use-size.ts';
import { useHighlight } from '../wavelengths/highlight.ts';
import { pick } from '../wavelengths/places.ts';
import { laneName } from '../wavelengths/wording.ts';
import { fromScreen } from './camera.ts';
import type { FormProps } from './graph-form.tsx';
import { type Grouped } from './groups.ts';
import { matrixWindow, positionOf, rankAt, type MatrixWindow } from './matrix-window.ts';
import { paintMatrix } from './paint-matrix.ts';
import { Stage } from './stage.tsx';
import { useCamera } from './use-camera.ts';

/** The adjacency matrix, with rows and columns in order of wavelength. */
export function MatrixForm({ design, grouped }: FormProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const palette = usePalette();
  const highlight = useHighlight();
  const control = useCamera(host, size, Math.max(1, (14 * grouped.order.length) / Math.max(1, size.height)), onClick);
  const { camera, pointer } = control;
  const shown = useMemo(() => matrixWindow(grouped, size, camera), [grouped, size, camera]);
  const paint = useCallback<Painter>(
    (context) => paintMatrix(context, { ...shown, grouped, highlight, palette }),
    [shown, grouped, highlight, palette],
  );

  function onClick(point: Point, shift: boolean): void {
    pick({ lightpaths: verticesAt(grouped, shown, point).map((vertex) => grouped.graph.vertices[vertex].key) }, shift);
  }

  function locate(vertex: number): Point {
    const middle = grouped.rank[vertex] + 0.5;
    return fromScreen(camera, { x: positionOf(shown.columns, middle), y: positionOf(shown.rows, middle) });
  }

  return (
    <Stage
      ref={host}
      label="Conflict matrix"
      size={size}
      paint={paint}
      grouped={grouped}
      control={control}
      locate={locate}
      tip={pointer && describeCell(design, grouped, verticesAt(grouped, shown, pointer))}
      sentence={describeWindow(design, shown)}
    />
  );
}

/** The lightpaths of the row and the column there: one on the diagonal or in a margin. */
function verticesAt({ order }: Grouped, { corner, columns, rows }: MatrixWindow, { x, y }: Point): number[] {
  const ranks = [...(y < corner.y ? [] : [rankAt(rows, y)]), ...(x < corner.x ? [] : [rankAt(columns, x)])];
  return ranks.includes(undefined) ? [] : [...new Set(ranks)].map((rank) => order[rank!]);
}

function describeCell(design: Design, { graph }: Grouped, vertices: number[]): string | undefined {
  const names = vertices.map(
    (vertex) => `${graph.vertices[vertex].name} (${wavelengthName(design, graph.vertices[vertex].lightpath.hops[0])})`,
  );
  if (vertices.length < 2) return names[0];
  const shared = graph.sharedLanes(vertices[0], vertices[1]).map((lane) => laneName(design, lane));
  return `${names.join(' and ')}\nshare ${shared.length > 0 ? listed(shared) : 'no link'}`;
}

function describeWindow(design: Design, { rows, columns, rowStride }: MatrixWindow): string {
  if (rowStride > 1) return `Only one row in ${formatNumber(rowStride)} is drawn, as a shade. Zoom in for every edge.`;
  if (Math.min(rows.step, columns.step) < 1)
    return 'Every edge counts, but several share a pixel. Zoom in to part them.';
  return `Every edge is a grey cell, paler if soft. A coloured square is one ${isFlexible(design) ? 'first slot' : 'wavelength'}.`;
}
