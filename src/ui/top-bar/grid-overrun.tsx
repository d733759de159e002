import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Design } from '../../model/design.ts';
import { channelCount, gridOf, gridShortfall } from '../../model/optics/grid.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import { fitInChannels } from '../planning/views.ts';
import { Button } from '../widgets/button.tsx';
import styles from './top-bar.module.css';

/** Says that the plan overruns its grid, and asks the fibre planner for the remedy. */
export function GridOverrun({ design }: { design: Design }): ReactNode {
  const channels = channelCount(gridOf(design));
  return (
    <Button
      className={styles.overrun}
      icon={TriangleAlert}
      title={gridShortfall(design)}
      onClick={() => void fitInChannels(channels)}
    >
      Overruns grid: fit in {formatNumber(channels)}
    </Button>
  );
}
