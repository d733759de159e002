import { useMemo, useState, type ReactNode } from 'react';
import type { Design } from '../../model/design.ts';
import { spectrumUnit } from '../../model/optics/grid.ts';
import { indexUsage } from '../../model/plan/usage.ts';
import { lightpathsAfter, stepsOf, type Defragmentation, type Step } from '../../solver/defragment/steps.ts';
import { select } from '../../state/selection-store.ts';
import planning from '../planning/planning.module.css';
import type { Column } from '../table/column.ts';
import { DataTable } from '../table/data-table.tsx';
import { Spectrum } from '../wavelengths/spectrum/spectrum.tsx';
import { WavelengthTable } from '../wavelengths/table.ts';
import styles from './defragment.module.css';

function columnsOf(unit: string): Column<Step>[] {
  return [
    { name: 'Action', width: 74, value: (step) => step.action },
    { name: 'Lightpath', width: 120, value: (step) => step.name },
    { name: 'From', width: 96, hint: `Its ${unit}s before`, value: (step) => step.from?.wavelengths },
    { name: 'To', width: 96, hint: `Its ${unit}s after`, value: (step) => step.to.wavelengths },
    {
      name: 'Hitless',
      width: 66,
      hint: 'Whether it can be made before break',
      value: (step) => step.from && (step.makeBeforeBreak ? 'yes' : 'no'),
    },
    { name: 'Route after', width: 200, value: (step) => step.to.route },
    { name: 'Fibres', width: 80, hint: 'On each link of the route after', value: (step) => step.to.fibres },
  ];
}

const keyOf = ({ number }: Step): string => String(number);

/** The work order, beside the spectrum as it is after the chosen step. `design` has the plan that it starts from. */
export function StepsPane({ design, outcome }: { design: Design; outcome: Defragmentation }): ReactNode {
  const steps = useMemo(() => stepsOf(design, outcome), [design, outcome]);
  const unit = spectrumUnit(design);
  const columns = useMemo(() => columnsOf(unit), [unit]);
  const [choice, setChoice] = useState<{ outcome: Defragmentation; step?: Step }>();
  const [zoom, setZoom] = useState(1);
  const chosen = choice?.outcome === outcome ? choice.step : undefined;
  const [former, table] = useMemo(() => {
    const tableAfter = (count: number): WavelengthTable => {
      const made = {
        moves: outcome.moves.slice(0, count),
        added: count > outcome.moves.length ? outcome.added : undefined,
      };
      return new WavelengthTable(design, indexUsage(design, lightpathsAfter(design, made)));
    };
    return [tableAfter(chosen ? chosen.number - 1 : 0), tableAfter(chosen?.number ?? Infinity)];
  }, [design, outcome, chosen]);

  function choose([key]: string[]): void {
    const step = steps.find((each) => keyOf(each) === key);
    setChoice({ outcome, step });
    select({ lightpaths: step ? [step.key] : [] });
  }

  return (
    <div className={planning.split}>
      <DataTable
        bare
        label="Steps"
        rows={steps}
        columns={columns}
        rowKey={keyOf}
        rowHeader={{ name: 'Step', width: 52, text: keyOf }}
        selection={{ keys: chosen ? [keyOf(chosen)] : [], onChange: choose }}
      />
      <div className={planning.view}>
        <p className={styles.preview}>
          {chosen
            ? `After step ${chosen.number}${chosen.from ? '. Dashes show where it was.' : ''}`
            : 'After the last step. Choose a step to see it.'}
        </p>
        <Spectrum
          label="Spectrum after the step"
          table={table}
          former={former}
          slots={Math.max(table.wavelengths, outcome.before, outcome.after)}
          zoom={zoom}
          onZoom={setZoom}
        />
      </div>
    </div>
  );
}
