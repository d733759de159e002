import { useMemo, type ReactNode } from 'react';
import { byId, type Blocked, type Bound, type Design, type Plan } from '../../model/design.ts';
import { spectrumHeading } from '../../model/optics/grid.ts';
import { paperLimits } from '../../model/plan/paper-limits.ts';
import { countBlocked } from '../../model/plan/plan.ts';
import { blockedReason } from '../../model/presentation/blocked-reason.ts';
import { counted, demandName, formatNumber } from '../../model/presentation/wording.ts';
import { currentDesign, useDesign, useDesignStore } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { runAction } from '../app/actions.ts';
import { Button } from '../widgets/button.tsx';
import { Facts, Note, Section } from '../widgets/section.tsx';
import { AddRegenerators } from './add-regenerators.tsx';
import { PickList } from './pick-list.tsx';

function proofOf({ kind, junctions }: Bound): string {
  if (kind === 'prices') return 'by link prices';
  return junctions ? 'by link and node prices' : 'by exact search';
}

export function ResultSection(): ReactNode {
  const plan = useDesignStore((state) => state.design.plan);
  return plan && plan.lightpaths.length + plan.blocked.length > 0 && <PlanFacts plan={plan} />;
}

function PlanFacts({ plan }: { plan: Plan }): ReactNode {
  // A plan lasts only as long as its problem, so moving a node need not work these out again.
  const limits = useMemo(() => paperLimits(currentDesign(), plan), [plan]);
  const notes = useRunStore(({ result }) => (result?.plan === plan ? result.notes : undefined));
  const challenged = useRunStore(({ status, automatic }) => status !== 'idle' && !automatic);
  const limited = useDesignStore(({ design }) => design.channels !== undefined);
  const heading = useDesignStore(({ design }) => spectrumHeading(design));
  const { bound, blocked } = plan;
  return (
    <>
      {blocked.length > 0 && (
        <Section title={counted(countBlocked(plan), 'blocked lightpath')}>
          {limited && <Button onClick={() => void runAction('plan.fit')}>Where should fibres go?</Button>}
          <AddRegenerators blocked={blocked} />
          <BlockedList blocked={blocked} />
        </Section>
      )}
      <Section title={challenged ? 'Plan before this run' : 'Plan'}>
        <Facts
          facts={{
            [heading]: formatNumber(plan.wavelengths),
            'Lower bound': bound ? <Figure value={bound.value}>{proofOf(bound)}</Figure> : 'None known',
          }}
        />
        <Note>
          Mean load alone needs {formatNumber(limits.meanLoad)} on any routes. The busiest link needs{' '}
          {formatNumber(limits.busiestLink)} on these.
        </Note>
        {notes?.map((note) => (
          <Note key={note}>{note}</Note>
        ))}
      </Section>
    </>
  );
}

function Figure({ value, children }: { value: number; children: string }): ReactNode {
  return (
    <>
      {formatNumber(value)} <small>{children}</small>
    </>
  );
}

function blockedName(design: Design, { demand, count }: Blocked): string {
  const ends = byId(design.demands).get(demand);
  return (ends ? demandName(design, ends) : demand) + (count > 1 ? ` × ${formatNumber(count)}` : '');
}

function BlockedList({ blocked }: { blocked: Blocked[] }): ReactNode {
  const design = useDesign();
  return (
    <PickList label="Blocked demands" items={blocked} selectionOf={({ demand }) => ({ demands: [demand] })}>
      {(entry) => (
        <>
          {blockedName(design, entry)}
          <small>{blockedReason(design, entry)}</small>
        </>
      )}
    </PickList>
  );
}
