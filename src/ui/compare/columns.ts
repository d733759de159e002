import type { Column } from '../table/column.ts';
import type { Study } from './compare-store.ts';
import { caseOf, type Tally } from './outcomes.ts';

const CUT_OFF_HINT = 'Runs that the time limit ended. Their results depend on the speed of this machine';

function figure(name: string, value: (row: Tally) => number | undefined, hint?: string, decimals = 0): Column<Tally> {
  const render = (row: Tally): string => value(row)?.toFixed(decimals) ?? '–';
  return { name, width: 36 + 7 * name.length, numeric: true, value, render, hint };
}

/** With `bySeed` a row is one run; else it sums up a contender's seeds. */
export function columnsOf(study: Study, bySeed: boolean, anyBlocked: boolean, heading: string): Column<Tally>[] {
  const measure = study === 'figures' ? 'Colours' : heading;
  const fewest = ({ best }: Tally): number => best.score.wavelengths;
  const columns: (Column<Tally> | false)[] = [
    study === 'table-7' && { name: 'Case', width: 180, value: ({ best }) => caseOf(best) },
    study === 'figures' && figure('Vertices', ({ best }) => best.size),
    { name: 'Method', width: 144, value: ({ best }) => best.contender.label },
    bySeed && figure('Seed', ({ best }) => best.seed),
    bySeed ? figure(measure, fewest) : figure('Best', fewest, `The fewest ${measure.toLowerCase()} of any seed`),
    !bySeed && figure('Mean', (row) => row.meanWavelengths, undefined, 1),
    !bySeed && figure('Worst', (row) => row.worst),
    anyBlocked && figure('Blocked', ({ best }) => best.score.blocked),
    study !== 'figures' && figure('Bound', ({ best }) => best.score.lowerBound, 'A plan that meets it is optimal'),
    figure('Seconds', (row) => row.meanSeconds, bySeed ? 'The whole run' : 'The mean of a whole run', 3),
    study !== 'figures' && figure('Cut off', (row) => row.runsCutOff, CUT_OFF_HINT),
    study === 'table-7' &&
      figure("Paper's network II", ({ best }) => best.variant?.published, 'Finland, with 31 nodes'),
  ];
  return columns.filter((column) => column !== false);
}
