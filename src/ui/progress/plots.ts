import type { Frame } from '../../solver/run.ts';
import type { Axis } from '../plot/plot-options.ts';
import type { Series } from '../plot/plot.tsx';

interface RunPlot {
  title: string;
  series: Series[];
  yAxis: Axis;
}

const MEASURES: { title: string; read: (frame: Frame) => number | undefined; yAxis: Axis }[] = [
  { title: 'Energy', read: (frame) => frame.energy, yAxis: { warmUp: true } },
  { title: 'Temperature', read: (frame) => frame.temperature || undefined, yAxis: { fromZero: true } },
  { title: 'Acceptance', read: (frame) => frame.acceptance, yAxis: { share: true, fromZero: true, warmUp: true } },
  { title: 'Overloads', read: (frame) => frame.overloads, yAxis: { whole: true, fromZero: true } },
  { title: 'Blocked', read: (frame) => frame.best?.blocked || undefined, yAxis: { whole: true, fromZero: true } },
];

/** Wavelengths against the bound, then a plot for each measure that the method reports. */
export function plotsOf(frames: readonly Frame[]): RunPlot[] {
  const wavelengths: RunPlot = {
    title: 'Wavelengths',
    yAxis: { whole: true, warmUp: true },
    series: [
      { label: 'now', colour: 'muted', values: frames.map((frame) => frame.wavelengths || undefined) },
      { label: 'best', colour: 'accent', stepped: true, values: frames.map((frame) => frame.best?.wavelengths) },
      {
        label: 'bound',
        colour: 'success',
        stepped: true,
        dashed: true,
        values: frames.map((frame) => frame.bound || undefined),
      },
    ],
  };
  const others = MEASURES.flatMap(({ title, read, yAxis }): RunPlot[] => {
    const values = frames.map(read);
    // The closing frame has only the plan, so it repeats the last reading.
    if (values.length > 1) values[values.length - 1] ??= values.at(-2);
    return values.some((value) => value !== undefined)
      ? [{ title, yAxis, series: [{ label: title, colour: 'accent', values }] }]
      : [];
  });
  return [wavelengths, ...others];
}
