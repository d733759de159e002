import { AlignStartVertical, Download } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { fileStem } from '../../formats/write.ts';
import { byId, type Design } from '../../model/design.ts';
import { LIMITS } from '../../model/limits.ts';
import { spectrumUnit } from '../../model/optics/grid.ts';
import { demandName } from '../../model/presentation/wording.ts';
import {
  crowdedOutDemands,
  describeOutcome,
  describeProofs,
  stepRows,
  stepsOf,
  type Defragmentation,
} from '../../solver/defragment/steps.ts';
import { useDesign } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { Button, IconButton } from '../widgets/button.tsx';
import { Checkbox } from '../widgets/checkbox.tsx';
import { download } from '../widgets/download.ts';
import { EmptyState } from '../widgets/empty-state.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Select } from '../widgets/select.tsx';
import { Toolbar, ToolbarSpacer } from '../widgets/toolbar.tsx';
import { applyAnswer, changeQuestion, findMoves, stopSearch, useDefragment } from './defragment-store.ts';
import styles from './defragment.module.css';
import { StepsPane } from './steps-pane.tsx';

async function exportSteps(design: Design, outcome: Defragmentation): Promise<void> {
  const { toCsv } = await import('../../formats/write/csv.ts');
  download(`${fileStem(design)}-moves.csv`, toCsv(stepRows(design, stepsOf(design, outcome))), 'text/csv');
}

export default function DefragmentView(): ReactNode {
  const design = useDesign();
  const { answer, applied, running, fault } = useDefragment();
  const solving = useRunStore((state) => state.status !== 'idle');
  const start = useMemo(() => ({ ...design, plan: answer?.plan }), [design, answer?.plan]);
  if (!design.plan)
    return <EmptyState title="No plan to defragment">Solve the design, or open one that has a plan.</EmptyState>;

  const outcome = answer?.outcome;
  const hasSteps = outcome !== undefined && (outcome.moves.length > 0 || outcome.added !== undefined);
  const isApplied = design.plan === applied;
  return (
    <>
      <Toolbar label="Defragmenting">
        <QuestionFields design={design} disabled={solving} primary={!hasSteps} />
        <ToolbarSpacer />
        {hasSteps && (
          <>
            <Button variant="primary" disabled={isApplied || solving} onClick={() => applyAnswer(outcome)}>
              {isApplied ? 'Applied' : 'Apply'}
            </Button>
            <IconButton
              icon={Download}
              label="Export the steps as CSV"
              onClick={() => void exportSteps(start, outcome)}
            />
          </>
        )}
      </Toolbar>
      {outcome && (
        <p className={styles.verdict} role="status" aria-label="Moves" aria-busy={running}>
          <strong>{describeOutcome(start, outcome)}.</strong>{' '}
          {running ? 'Still searching…' : (fault ?? describeProofs(start, outcome))}
        </p>
      )}
      {hasSteps && <StepsPane design={start} outcome={outcome} />}
      {!outcome && (
        <EmptyState icon={AlignStartVertical} title={running ? 'Searching…' : 'Tidy a network in service'}>
          {fault ??
            'Finds a few lightpaths to retune or reroute, locked ones too, in an order in which each step is valid. Nothing changes until you apply them.'}
        </EmptyState>
      )}
    </>
  );
}

function QuestionFields({
  design,
  disabled,
  primary,
}: {
  design: Design;
  disabled: boolean;
  primary: boolean;
}): ReactNode {
  const { question, running } = useDefragment();
  const blocked = crowdedOutDemands(design);
  const demand = blocked.find((id) => id === question.demand);
  const aims = [
    { value: '', label: `Free ${spectrumUnit(design)}s` },
    ...blocked.map((id) => ({ value: id, label: `Fit ${demandName(design, byId(design.demands).get(id)!)}` })),
  ];
  return (
    <>
      {blocked.length > 0 && (
        <span className={styles.aim}>
          <Select
            label="Goal"
            layout="bare"
            value={demand ?? ''}
            options={aims}
            onChange={(id) => changeQuestion({ demand: id || undefined })}
          />
        </span>
      )}
      <span className={styles.limit}>
        <NumberField
          label="Most moves"
          layout="inline"
          placeholder="Any"
          integer
          min={1}
          max={LIMITS.lightpaths}
          value={question.mostMoves}
          onChange={(mostMoves) => changeQuestion({ mostMoves })}
          onClear={() => changeQuestion({ mostMoves: undefined })}
        />
      </span>
      <Checkbox
        label="Keep routes"
        checked={Boolean(question.retuneOnly)}
        onChange={(retuneOnly) => changeQuestion({ retuneOnly })}
      />
      <Checkbox
        label="Make before break only"
        checked={Boolean(question.hitless)}
        onChange={(hitless) => changeQuestion({ hitless })}
      />
      <Button
        variant={primary && !running ? 'primary' : 'default'}
        disabled={disabled && !running}
        onClick={() => (running ? stopSearch() : void findMoves({ ...question, demand }))}
      >
        {running ? 'End search' : 'Find moves'}
      </Button>
    </>
  );
}
