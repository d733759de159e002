import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, type RefObject } from 'react';
import type { Cell } from './use-cursor.ts';

export const ROW_HEIGHT = 28;
/** Up to this many columns are all drawn, and stretch to fill the width. */
const FEW_COLUMNS = 16;

interface Extent {
  rowCount: number;
  widths: readonly number[];
  headerWidth: number;
  active: Cell;
}

export interface Viewport {
  /** The indexes to draw. They include the active cell's, so that scrolling loses neither the focus nor an edit. */
  rows: number[];
  columns: number[];
  /** For `grid-template-columns`. */
  template: string;
  width: number;
}

/** Which cells to draw. It also scrolls the active cell into view whenever that moves. */
export function useViewport(scroller: RefObject<HTMLElement | null>, extent: Extent): Viewport {
  const { rowCount, widths, headerWidth, active } = extent;
  const many = widths.length > FEW_COLUMNS;
  // oxlint-disable-next-line react/incompatible-library -- only plain numbers leave this hook
  const down = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    overscan: 6,
  });
  const across = useVirtualizer({
    horizontal: true,
    enabled: many,
    count: widths.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => widths[index],
    paddingStart: headerWidth,
    overscan: 2,
  });

  useEffect(() => {
    scroller.current?.querySelector('[data-active]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [scroller, active.row, active.column]);

  const including = (items: { index: number }[], index: number): number[] =>
    [...new Set([...items.map((item) => item.index), index])]
      .filter((at) => at >= 0)
      .sort((left, right) => left - right);
  const tracks = widths.map((width) => (many ? `${width}px` : `minmax(${width}px, ${width}fr)`));
  return {
    rows: including(down.getVirtualItems(), Math.min(active.row, rowCount - 1)),
    columns: many ? including(across.getVirtualItems(), active.column) : [...widths.keys()],
    template: `${headerWidth}px ${tracks.join(' ')}`,
    width: widths.reduce((sum, width) => sum + width, headerWidth),
  };
}
