import { useMemo, type ReactNode } from 'react';
import type { Estimate } from '../../solver/simulation/estimate.ts';
import type { Curve } from '../../worker/simulating/studies.ts';
import { Plot, type Series } from '../plot/plot.tsx';

const TITLE = 'Blocking, %';

/** Blocking against load, on a log axis. A point with no blocked request is left out: the table has its upper limit. */
export function CurvesPlot({ curves }: { curves: readonly Curve[] }): ReactNode {
  const { x, series } = useMemo(() => {
    const loads = [...new Set(curves.flatMap(({ points }) => points.map(({ load }) => load)))].toSorted(
      (one, other) => one - other,
    );
    // At each load the line runs to the top and the foot of the interval and back, which draws its bar.
    const withBar = (point: Estimate): number[] =>
      [point.blocking, upperEnd(point), lowerEnd(point), point.blocking].map(percent);
    const lines = curves.map(({ name, points }): Series => ({
      label: name,
      values: loads.flatMap((load): (number | null | undefined)[] => {
        const point = points.find((known) => known.load === load);
        // The line is broken at a null, and passes over an undefined.
        return point && !point.upperLimit ? withBar(point) : Array(4).fill(point ? null : undefined);
      }),
    }));
    return { x: loads.flatMap((load) => [load, load, load, load]), series: lines };
  }, [curves]);
  return (
    <Plot title={TITLE} x={x} series={series} xAxis={{ label: 'Load, Erlangs' }} yAxis={{ log: true, unit: '%' }} />
  );
}

/** The estimate and its 95% band, as the requests add up. Until one is blocked there is only the upper limit. */
export function ConvergencePlot({ history }: { history: readonly Estimate[] }): ReactNode {
  const { x, series } = useMemo(() => {
    const measured = (read: (point: Estimate) => number): Series['values'] =>
      history.map((point) => (point.upperLimit ? null : percent(read(point))));
    const upper = history.map((point) => percent(point.upperLimit ? point.blocking : upperEnd(point)));
    const lines: Series[] = [
      { label: TITLE, colour: 'accent', values: measured(({ blocking }) => blocking) },
      {
        label: '95% from',
        colour: 'muted',
        dashed: true,
        values: measured(({ blocking, interval }) => Math.max(0, blocking - interval)),
      },
      { label: 'to', colour: 'muted', dashed: true, values: upper },
    ];
    return { x: history.map(({ requests }) => requests), series: lines };
  }, [history]);
  return (
    <Plot
      title={TITLE}

      x={x}
      series={series}
      xAxis={{ label: 'Requests', whole: true }}
      yAxis={{ fromZero: true, warmUp: true, unit: '%' }}
    />
  );
}

function percent(share: number): number {
  return 100 * share;
}

function upperEnd({ blocking, interval }: Estimate): number {
  return Math.min(1, blocking + interval);
}

/** A log axis has no 0. */
function lowerEnd({ blocking, interval }: Estimate): number {
  return Math.max(blocking - interval, blocking / 10);
}
