import { useEffect, type ReactNode } from 'react';
import { countFibres } from '../../model/design.ts';
import { describeBlocked } from '../../model/diagnosis/solvable.ts';
import { channelUnit } from '../../model/optics/grid.ts';
import { counted, linkName } from '../../model/presentation/wording.ts';
import { describeProposal } from '../../solver/planning/fibre-costs.ts';
import type { FibreProposal } from '../../solver/planning/proposal.ts';
import { useDesign } from '../../state/design-store.ts';
import { showOverlay } from '../../state/overlay-store.ts';
import { Button } from '../widgets/button.tsx';
import { Note } from '../widgets/section.tsx';
import { applyFibres, usePlanner } from './planner-store.ts';
import styles from './planning.module.css';

const MOST_LISTED = 200;

/** Previews a proposal on the map, and offers to apply it. */
export function ProposalPane({ proposal }: { proposal: FibreProposal }): ReactNode {
  const shown = useDesign();
  const measure = usePlanner((state) => state.measure);
  const { design, added } = proposal;
  const additions = design.links.flatMap((link, at) => (added[at] > 0 ? { link, count: added[at] } : []));
  useEffect(() => {
    const marks = design.links.flatMap(({ id }, at) =>
      added[at] > 0 ? [[id, { strength: 1, label: `+${added[at]}` }] as const] : [],
    );
    return marks.length > 0 ? showOverlay({ tone: 'proposal', links: new Map(marks) }) : undefined;
  }, [design, added]);

  const blocked = describeBlocked(design, design.plan);
  return (
    <div className={styles.prose}>
      <p className={styles.headline} role="status" aria-label="Proposal">
        {describeProposal(proposal, measure)}
      </p>
      <p>
        With {counted(countFibres(design), 'fibre')} in all,{' '}
        {counted(design.plan.lightpaths.length, 'lightpath fits', 'lightpaths fit')} in{' '}
        {counted(design.channels!, channelUnit(design))}.
      </p>
      {blocked && <Note tone="warning">With the best fibres found, {blocked}</Note>}
      <div className={styles.buttons}>
        <Button variant="primary" onClick={() => applyFibres(added, design.plan, design.channels)}>
          {additions.length > 0 ? 'Add these fibres' : 'Use this plan'}
        </Button>
      </div>
      <ul className={styles.additions} aria-label="Fibres to add">
        {additions.slice(0, MOST_LISTED).map(({ link, count }) => (
          <li key={link.id}>
            <b>+{count}</b> {linkName(shown, link)}
          </li>
        ))}
        {additions.length > MOST_LISTED && <li>and {counted(additions.length - MOST_LISTED, 'more link')}</li>}
      </ul>
    </div>
  );
}
