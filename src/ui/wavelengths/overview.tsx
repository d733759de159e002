import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Point } from '../../model/geography/geography.ts';
import { Painting, pointOf, type Painter } from '../plot/painting.tsx';
import { usePalette } from '../plot/palette.ts';
import { useSize } from '../plot/use-size.ts';
import { useHighlight } from './highlight.ts';
import { layOutOverview, placeAt } from './overview-layout.ts';
import { paintOverview } from './paint-overview.ts';
import { HEADING_ROW, pick, selectionAt, type Place } from './places.ts';
import type { WavelengthTable } from './table.ts';
import { useRoom } from './use-room.ts';
import { describeCell, describeRow, describeWavelength } from './wording.ts';

interface OverviewProps {
  table: WavelengthTable;
  preview: boolean;
  onZoomIn: () => void;
}

/** The whole table at once, as a picture. */
export function Overview({ table, preview, onZoomIn }: OverviewProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const palette = usePalette();
  const highlight = useHighlight();
  const [pointer, setPointer] = useState<Point>();
  const columns = useRoom(table.wavelengths, preview);

  const layout = useMemo(() => {
    const longestName = table.design.nodes.reduce((most, { name, id }) => Math.max(most, (name || id).length), 0);
    const nameWidth = Math.min(120, 6 * (2 * longestName + 3) + 10);
    return layOutOverview(table.rowCount, columns, nameWidth, size);
  }, [table, columns, size]);
  const paint = useCallback<Painter>(
    (context) => paintOverview(context, { table, layout, highlight, palette }),
    [table, layout, highlight, palette],
  );
  const pointed = pointer && placeAt(layout, pointer);
  const text = pointed && describePlace(table, pointed);

  return (
    <Painting
      ref={host}
      role="img"
      aria-label="The whole wavelength table as a picture. Detail gives each cell in words."
      size={size}
      paint={paint}
      tip={text ? { ...pointer, text } : undefined}
      onPointerMove={(event) => setPointer(pointOf(event))}
      onPointerLeave={() => setPointer(undefined)}
      onClick={(event) => {
        const place = placeAt(layout, pointOf(event));
        pick(place ? selectionAt(table, place) : {}, event.shiftKey);
      }}
      onDoubleClick={onZoomIn}
    />
  );
}

function describePlace(table: WavelengthTable, { row: index, wavelength }: Place): string | undefined {
  if (index === HEADING_ROW) return wavelength > 0 ? describeWavelength(table.design, wavelength) : undefined;
  const row = table.row(index);
  const link = `Link ${describeRow(table.design, row)}`;
  return wavelength > 0 ? `${describeCell(table.cell(row, wavelength))}\nλ${wavelength} · ${link}` : link;
}
