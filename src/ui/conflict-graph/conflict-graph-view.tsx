import { Waypoints } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { spectrumUnit } from '../../model/optics/grid.ts';
import { ConflictGraph } from '../../model/plan/conflict-graph.ts';
import type { Usage } from '../../model/plan/usage.ts';
import { counted, formatNumber } from '../../model/presentation/wording.ts';
import { useDesign } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { useShown } from '../../state/shown-store.ts';
import { Caption } from '../wavelengths/caption.tsx';
import { NoPlan } from '../wavelengths/no-plan.tsx';
import { Segmented } from '../widgets/segmented.tsx';
import { Toolbar } from '../widgets/toolbar.tsx';
import { MOST_EDGES } from './focus.ts';
import { GraphForm } from './graph-form.tsx';
import { groupByWavelength } from './groups.ts';
import { MatrixForm } from './matrix-form.tsx';
import { useEdgeCounts } from './use-edge-counts.ts';

const FORMS = [
  { value: 'graph', label: 'Graph' },
  { value: 'matrix', label: 'Matrix' },
] as const;

/** Outlives the view, so that it survives a visit to another tab. */
const useForm = create<(typeof FORMS)[number]['value']>(() => 'graph');

export default function ConflictGraphView(): ReactNode {
  const { usage, preview } = useShown();
  return usage?.lightpaths.length ? <GraphOfUsage usage={usage} preview={preview} /> : <NoPlan icon={Waypoints} />;
}

function GraphOfUsage({ usage, preview }: { usage: Usage; preview: boolean }): ReactNode {
  const design = useDesign();
  const { links, traffic } = design;
  const form = useForm();
  const grouped = useMemo(
    () => groupByWavelength(new ConflictGraph({ links, traffic }, usage)),
    [links, traffic, usage],
  );
  const running = useRunStore((state) => state.status === 'running');
  const counts = useEdgeCounts(grouped.graph, preview && running);
  const Form = form === 'graph' ? GraphForm : MatrixForm;

  const clashes = [...grouped.graph.clashes.values()].reduce((sum, rivals) => sum + rivals.size / 2, 0);
  const parts = [
    counted(usage.lightpaths.length, 'lightpath'),
    counts && counted(counts.hard + counts.soft + counts.clash, 'edge'),
    clashes > 0 && counted(clashes, 'clash', 'clashes') + (clashes > MOST_EDGES ? ', not all drawn' : ', in red'),
    counts?.soft &&
      `${formatNumber(counts.soft)} soft, ${form === 'graph' ? 'dashed' : 'pale'}: they may share a ${spectrumUnit(design)}`,
  ];
  return (
    <>
      <Toolbar>
        <Segmented label="Form" layout="bare" value={form} options={FORMS} onChange={useForm.setState} />
        <Caption preview={preview}>{parts.filter(Boolean).join(' · ')}</Caption>
      </Toolbar>
      <Form design={design} grouped={grouped} />
    </>
  );
}
