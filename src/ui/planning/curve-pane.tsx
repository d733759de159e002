import { useMemo, useState, type ReactNode } from 'react';
import { countFibres } from '../../model/design.ts';
import { isFlexible } from '../../model/optics/grid.ts';
import type { FibreProposal } from '../../solver/planning/proposal.ts';
import { Plot, type Series } from '../plot/plot.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { usePlanner } from './planner-store.ts';
import styles from './planning.module.css';
import { ProposalPane } from './proposal-pane.tsx';

const ACROSS = { channels: { label: 'Channels', whole: true }, slots: { label: 'Slots', whole: true } };
const UP = { whole: true };

export function CurvePane({ points }: { points: FibreProposal[] }): ReactNode {
  const measure = usePlanner((state) => state.measure);
  const [chosen, setChosen] = useState<number>();
  const channels = useMemo(() => points.map(({ design }) => design.channels!), [points]);
  const series = useMemo((): Series[] => {
    const found: Series = {
      label: 'Found',
      colour: 'accent',
      points: true,
      values: points.map(({ design }) => countFibres(design)),
    };
    // A bound on km or on cost says nothing of the number of fibres.
    if (measure !== 'count') return [found];
    const values = points.map(({ design, cost, lowerBound }) => countFibres(design) - cost + lowerBound);
    return [found, { label: 'Lower bound', colour: 'muted', dashed: true, values }];
  }, [points, measure]);
  const index = Math.max(0, channels.indexOf(chosen!));
  return (
    <div className={styles.split}>
      <div className={styles.curve}>
        <Plot
          title="Fibres in all"
          x={channels}
          series={series}
          xAxis={isFlexible(points[index].design) ? ACROSS.slots : ACROSS.channels}
          yAxis={UP}
          marker={index}
          onPick={(at) => setChosen(channels[at])}
        />
        <Segmented
          label="Preview"
          layout="inline"
          value={String(channels[index])}
          options={channels.map((count) => ({ value: String(count), label: String(count) }))}
          onChange={(count) => setChosen(+count)}
        />
      </div>
      <ProposalPane proposal={points[index]} />
    </div>
  );
}
