import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { usePalette } from './palette.ts';
import { formatValue, plotOptions, seriesColour, type Axis, type Line } from './plot-options.ts';
import styles from './plot.module.css';
import { useSize } from './use-size.ts';

export interface Series extends Line {
  /** One for each x; a missing value leaves a gap. */
  values: readonly (number | null | undefined)[];
}

interface PlotProps {
  title: string;
  /** A few words on what it shows. */
  about?: string;
  /** In rising order. */
  x: readonly number[];
  series: readonly Series[];
  xAxis?: Axis;
  yAxis?: Axis;
  /** An index in `x` to mark with a line. The legend reads the values under the pointer, else here, else the last. */
  marker?: number;
  /** Called with the index in `x` that was clicked. */
  onPick?: (index: number) => void;
}

/** A line plot in the page's theme that fills its parent. New values redraw it; only a new shape rebuilds it. */
export function Plot({ title, about, x, series, xAxis = {}, yAxis = {}, marker, onPick }: PlotProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined);
  const size = useSize(host);
  const palette = usePalette();
  const [pointed, setPointed] = useState<number>();
  // As text, so that callers need not keep their objects from one render to the next.
  const shape = JSON.stringify([series.map(({ values: _values, ...line }) => line), xAxis, yAxis]);
  const markedX = useEffectEvent(() => (marker === undefined ? undefined : x[marker]));

  useEffect(() => {
    const [lines, across, up] = JSON.parse(shape) as [Line[], Axis, Axis];
    const options = plotOptions({ lines, across, up, palette, markedX: () => markedX(), onPoint: setPointed });
    const built = new uPlot(options, undefined, host.current!);
    chart.current = built;
    return () => built.destroy();
  }, [shape, palette]);

  useEffect(() => {
    const plot = chart.current!;
    if (size.width === 0) return;
    if (plot.width !== size.width || plot.height !== size.height) plot.setSize(size);
    plot.setData([x, ...series.map(({ values }) => values)] as uPlot.AlignedData);
  }, [x, series, size, marker, shape, palette]);

  const read = pointed ?? marker ?? x.length - 1;
  return (
    <figure className={styles.plot} aria-label={title}>
      <figcaption>
        <strong>{title}</strong>
        {series.map(({ label, colour, dashed, values }, index) => (
          <span key={label}>
            {label !== title && (
              <>
                <i data-dashed={dashed} style={{ color: seriesColour(colour, index, palette) }} />
                {label}{' '}
              </>
            )}
            <b>{formatValue(values[read], yAxis)}</b>
          </span>
        ))}
        {about && <small title={about}>{about}</small>}
      </figcaption>
      <div ref={host} className={styles.chart} aria-hidden onClick={() => pointed !== undefined && onPick?.(pointed)} />
    </figure>
  );
}
