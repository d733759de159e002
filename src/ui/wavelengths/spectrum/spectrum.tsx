import {
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Point } from '../../../model/geography/geography.ts';
import { useSelection, type Selection } from '../../../state/selection-store.ts';
import { Painting, pointOf, type Painter } from '../../plot/painting.tsx';
import { usePalette } from '../../plot/palette.ts';
import { useSize } from '../../plot/use-size.ts';
import { useHighlight } from '../highlight.ts';
import { NAME_COLUMN, pick, placeOfSelection, type Place } from '../places.ts';
import type { WavelengthTable } from '../table.ts';
import { AXIS_HEIGHT, layOutSpectrum, placeAt, scrollToShow } from './layout.ts';
import { paintSpectrum } from './paint-spectrum.ts';
import { describePlace, placeAfterKey, selectionAt, withinSpectrum } from './places.ts';
import styles from './spectrum.module.css';

export const ZOOM_STEP = 1.6;
const ZOOM_KEYS: Record<string, number | undefined> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP, '0': 0 };
const ORIGIN: Point = { x: 0, y: 0 };

interface SpectrumProps {
  label: string;
  table: WavelengthTable;
  /** How many the axis has. */
  slots: number;
  /** From 1, at which the whole axis is in sight. */
  zoom: number;
  onZoom: (zoom: number) => void;
  compact?: boolean;
  /** An earlier state of the same design, to show where the selected lightpaths came from. */
  former?: WavelengthTable;
}

/** A row for each fibre, and in it a bar for each lightpath, as wide as it is. */
export function Spectrum({ label, table, slots, zoom, onZoom, compact = false, former }: SpectrumProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const palette = usePalette();
  const highlight = useHighlight();
  const [scroll, setScroll] = useState(ORIGIN);
  const [pointer, setPointer] = useState<Point>();
  const [lastCursor, setCursor] = useState<Place>({ row: 0, wavelength: NAME_COLUMN });
  const [byKeyboard, setByKeyboard] = useState(false);
  const cursor = useMemo(() => withinSpectrum(table, slots, lastCursor), [table, slots, lastCursor]);
  const layout = useMemo(() => layOutSpectrum(table, slots, size, zoom, compact), [table, slots, size, zoom, compact]);
  const paint = useCallback<Painter>(
    (context) =>
      paintSpectrum(context, {
        table,
        layout,
        scroll,
        highlight,
        palette,
        former,
        cursor: byKeyboard ? cursor : undefined,
      }),
    [table, layout, scroll, highlight, palette, former, cursor, byKeyboard],
  );

  function scrollTo({ x, y }: Point): void {
    const element = scroller.current!;
    element.scrollTo(x, y);
    setScroll({ x: element.scrollLeft, y: element.scrollTop });
  }

  function zoomBy(factor: number): void {
    onZoom(Math.max(1, Math.min(layout.mostZoom, zoom * factor)));
  }

  // A zoom keeps what is under the pointer, or else in the middle, where it is.
  const slotWidthBefore = useRef(0);
  const keepAnchor = useEffectEvent((slotWidth: number) => {
    const anchor = Math.max(0, (pointer?.x ?? (size.width + layout.gutter) / 2) - layout.gutter);
    const growth = slotWidth / (slotWidthBefore.current || slotWidth);
    slotWidthBefore.current = size.width > 0 ? slotWidth : 0;
    if (growth !== 1) scrollTo({ x: (scroll.x + anchor) * growth - anchor, y: scroll.y });
    if (size.width > 0 && zoom > layout.mostZoom) onZoom(layout.mostZoom);
  });
  useLayoutEffect(() => keepAnchor(layout.slotWidth), [layout.slotWidth, zoom]);

  // React's own wheel listener is passive, and so could not keep the browser from zooming the page.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(ZOOM_STEP ** Math.max(-1, Math.min(1, -event.deltaY / 50)));
  });
  useEffect(() => {
    const abort = new AbortController();
    scroller.current!.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: abort.signal });
    return () => abort.abort();
  }, []);

  const selection = useSelection();
  const reveal = useEffectEvent((selected: Selection) => {
    if (scroller.current!.contains(document.activeElement)) return;
    const inSight = Math.floor((scroll.y + (size.height - AXIS_HEIGHT) / 2) / layout.rowHeight);
    const place = placeOfSelection(table, selected, { row: inSight, wavelength: NAME_COLUMN });
    if (!place || size.width === 0) return;
    const { x, y } = scrollToShow(layout, scroll, place);
    const centred = (place.row + 0.5) * layout.rowHeight - (size.height - AXIS_HEIGHT) / 2;
    scrollTo({ x, y: y === scroll.y ? y : centred });
  });
  useEffect(() => reveal(selection), [selection]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const page = Math.max(1, Math.floor((size.height - AXIS_HEIGHT) / layout.rowHeight));
    const next = placeAfterKey(table, slots, cursor, event.key, page);
    const factor = ZOOM_KEYS[event.key];
    if (next) {
      setCursor(next);
      scrollTo(scrollToShow(layout, scroll, next));
    } else if (factor !== undefined) zoomBy(factor);
    else if (event.key === 'Enter' || event.key === ' ') pick(selectionAt(table, cursor), event.shiftKey);
    else return;
    setByKeyboard(true);
    event.preventDefault();
  }

  const pointed = pointer && placeAt(layout, scroll, pointer);
  return (
    <div
      ref={scroller}
      className={styles.scroller}
      role="application"
      aria-label={label}
      aria-description="Arrow keys go from bar to bar, Enter selects, plus and minus zoom."
      tabIndex={0}
      onScroll={({ currentTarget }) => setScroll({ x: currentTarget.scrollLeft, y: currentTarget.scrollTop })}
      onFocus={({ currentTarget }) => setByKeyboard(currentTarget.matches(':focus-visible'))}
      onBlur={() => setByKeyboard(false)}
      onKeyDown={onKeyDown}
    >
      <div
        style={{
          width: Math.max(size.width, layout.extent.width),
          height: Math.max(size.height, layout.extent.height),
        }}
      >
        <div className={styles.window} style={size}>
          <Painting
            size={size}
            paint={paint}
            tip={pointed && { ...pointer, text: describePlace(table, slots, pointed) }}
            onPointerMove={(event) => setPointer(pointOf(event))}
            onPointerLeave={() => setPointer(undefined)}
            onClick={(event) => {
              const place = placeAt(layout, scroll, pointOf(event));
              if (place) setCursor(place);
              setByKeyboard(false);
              pick(place ? selectionAt(table, place) : {}, event.shiftKey);
            }}
          />
        </div>
      </div>
      <p className={styles.spoken} aria-live="polite">
        {byKeyboard && describePlace(table, slots, cursor)}
      </p>
    </div>
  );
}
