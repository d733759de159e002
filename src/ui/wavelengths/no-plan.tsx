import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDesignStore } from '../../state/design-store.ts';
import { useRunStore } from '../../state/run-store.ts';
import { EmptyState } from '../widgets/empty-state.tsx';

/** Stands in for a view of lightpaths when there are none, and says what would bring some. */
export function NoPlan({ icon }: { icon: LucideIcon }): ReactNode {
  const advice = useNoPlanAdvice();
  return (
    <EmptyState icon={icon} title="No lightpaths yet">
      {advice}
    </EmptyState>
  );
}

export function useNoPlanAdvice(): string {
  const solving = useRunStore((state) => state.status !== 'idle');
  return useDesignStore(({ design }) => {
    if (design.links.length === 0) return 'Draw two nodes and a link between them, or open an example.';
    if (solving) return 'Solving…';
    if (!design.plan) return 'Press Solve to give each demand a route and a wavelength.';
    return design.demands.length > 0 ? 'Every demand is blocked; Lightpaths says why.' : 'Add traffic under Demands.';
  });
}
