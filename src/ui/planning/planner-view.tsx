import type { ReactNode } from 'react';
import { LIMITS } from '../../model/limits.ts';
import { channelUnit, isFlexible } from '../../model/optics/grid.ts';
import type { CostMeasure } from '../../solver/planning/fibre-costs.ts';
import { useDesign } from '../../state/design-store.ts';
import { Button } from '../widgets/button.tsx';
import { EmptyState } from '../widgets/empty-state.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { Select, type Option } from '../widgets/select.tsx';
import { Toolbar, ToolbarSpacer } from '../widgets/toolbar.tsx';
import { CurvePane } from './curve-pane.tsx';
import { GainsPane } from './gains-pane.tsx';
import { ask, channelsToFit, endSearch, resetPlanner, usePlanner, type Question } from './planner-store.ts';
import styles from './planning.module.css';
import { ProposalPane } from './proposal-pane.tsx';
import { useQuestion } from './views.ts';

const QUESTIONS: Option<Question>[] = [
  { value: 'fit', label: 'Fit traffic' },
  { value: 'gains', label: 'One more fibre' },
  { value: 'curve', label: 'Trade-off' },
];
const MEASURES: Option<CostMeasure>[] = [
  { value: 'count', label: 'Fibre count' },
  { value: 'km', label: 'Fibre km' },
  { value: 'cost', label: 'Fibre cost' },
];
const WORDING: Record<Question, { title: string; text: string; start: string }> = {
  fit: {
    title: 'Fit this traffic in fewer channels',
    text: 'Finds the cheapest fibres to add, and shows them on the map. Nothing changes until you add them.',
    start: 'Find fibres',
  },
  gains: {
    title: 'Where does one more fibre help most?',
    text: 'Solves the design with one more fibre on each link that could help.',
    start: 'Rank links',
  },
  curve: {
    title: 'Fibres against channels',
    text: 'Plans the fibres for ever fewer channels, to show what each step costs.',
    start: 'Draw curve',
  },
};

export default function PlannerView(): ReactNode {
  const design = useDesign();
  const question = useQuestion();
  const { channels, measure, running } = usePlanner();
  const searching = running?.question === question;
  return (
    <div className={styles.view}>
      <Toolbar>
        <Segmented
          label="Question"
          layout="bare"
          value={question}
          options={QUESTIONS}
          onChange={(chosen) => useQuestion.setState(chosen, true)}
        />
        {question === 'fit' && (
          <NumberField
            label={isFlexible(design) ? 'Slots to fit' : 'Channels to fit'}
            layout="inline"
            value={channelsToFit(design, channels)}
            min={1}
            max={LIMITS.wavelength}
            integer
            onChange={(typed) => resetPlanner({ channels: typed })}
          />
        )}
        {question !== 'gains' && (
          <Select
            label="Least"
            layout="inline"
            value={measure}
            options={MEASURES}
            onChange={(chosen) => resetPlanner({ measure: chosen })}
          />
        )}
        <Button disabled={design.demands.length === 0} onClick={searching ? endSearch : () => ask(question)}>
          {searching ? 'End search' : WORDING[question].start}
        </Button>
        <ToolbarSpacer />
        {searching && <progress className={styles.progress} aria-label="Searching" />}
      </Toolbar>
      <Answer question={question} searching={searching} />
    </div>
  );
}

function Answer({ question, searching }: { question: Question; searching: boolean }): ReactNode {
  const { answers, failure } = usePlanner();
  const unit = channelUnit(useDesign());
  if (failure?.question === question) {
    return (
      <EmptyState title="No answer">
        <span role="alert">{failure.message}</span>
      </EmptyState>
    );
  }
  if (question === 'fit' && answers.fit) return <ProposalPane proposal={answers.fit} />;
  if (question === 'gains' && answers.gains) return <GainsPane gains={answers.gains} />;
  if (question === 'curve' && answers.curve) return <CurvePane points={answers.curve} />;
  const [title, text] = [WORDING[question].title, WORDING[question].text].map((words) =>
    words.replace('channel', unit),
  );
  return <EmptyState title={searching ? 'Searching…' : title}>{text}</EmptyState>;
}
