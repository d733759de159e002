import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, type CSSProperties, type RefObject } from 'react';
import type { Cell } from './use-cursor.ts';

export const ROW_HEIGHT = 28;
/** Up to this many columns are all drawn, and stretch to fill the width. */
const FEW_COLUMNS = 16;

interface Extent {
  rowCount: number;
  columns: readonly { width: number }[];
  headerWidth: number;
  active: Cell;
}

interface ColumnLayout {
  /** For `grid-template-columns`. */
  template: string;
  /** By column, the style that puts a cell in its place. */
  places: CSSProperties[];
  width: number;
}

export interface Viewport extends ColumnLayout {
  /** The indexes to draw. They include the active cell's, so that scrolling loses neither the focus nor an edit. */
  rows: number[];
  columns: number[];
}

function layOutColumns(columns: Extent['columns'], headerWidth: number): ColumnLayout {
  // A grid of hundreds of tracks, in every row, is too slow to scroll.
  const many = columns.length > FEW_COLUMNS;
  let right = headerWidth;
  const places = columns.map(({ width }, index): CSSProperties => {
    right += width;
    return many ? { position: 'absolute', left: right - width, width, height: ROW_HEIGHT } : { gridColumn: index + 2 };
  });
  const tracks = many ? [] : columns.map(({ width }) => `minmax(${width}px, ${width}fr)`);
  return { template: `${headerWidth}px ${tracks.join(' ')}`, places, width: right };
}

/** Which cells to draw. It also scrolls the active cell into view whenever that moves. */
export function useViewport(scroller: RefObject<HTMLElement | null>, extent: Extent): Viewport {
  const { rowCount, columns, headerWidth, active } = extent;
  const many = columns.length > FEW_COLUMNS;
  // oxlint-disable-next-line react/incompatible-library -- only plain numbers leave this hook
  const down = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    overscan: 4,
  });
  const across = useVirtualizer({
    horizontal: true,
    enabled: many,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => columns[index].width,
    paddingStart: headerWidth,
    overscan: 2,
    useFlushSync: false,
  });

  useEffect(() => {
    scroller.current?.querySelector('[data-active]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [scroller, active.row, active.column]);

  const including = (items: { index: number }[], index: number): number[] =>
    [...new Set([...items.map((item) => item.index), index])]
      .filter((at) => at >= 0)
      .sort((left, right) => left - right);
  const layout = useMemo(() => layOutColumns(columns, headerWidth), [columns, headerWidth]);
  return {
    ...layout,
    rows: including(down.getVirtualItems(), Math.min(active.row, rowCount - 1)),
    columns: many ? including(across.getVirtualItems(), active.column) : [...columns.keys()],
  };
}
