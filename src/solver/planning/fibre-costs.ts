import type { Design } from '../../model/design.ts';
import { InputError } from '../../model/input-error.ts';
import { counted, formatNumber, linkName, listed } from '../../model/presentation/wording.ts';
import type { FibreProposal } from './proposal.ts';

/** What makes one set of new fibres cheaper than another: their number, their length, or each link's `fibreCost`. */
export const COST_MEASURES = ['count', 'km', 'cost'] as const;
export type CostMeasure = (typeof COST_MEASURES)[number];

/** Per link, what one more fibre costs. A link that lacks the figure is refused: a guess would decide the answer. */
export function fibreCosts(design: Design, measure: CostMeasure): number[] {
  if (measure === 'count') return design.links.map(() => 1);
  const [field, noun] = measure === 'km' ? (['lengthKm', 'length'] as const) : (['fibreCost', 'fibre cost'] as const);
  const lacking = design.links.filter((link) => link[field] === undefined).map((link) => linkName(design, link));
  if (lacking.length === 0) return design.links.map((link) => link[field]!);
  throw new InputError(
    `Fibres cannot be costed by ${noun}: ${counted(lacking.length, 'link has', 'links have')} none ` +
      `(${listed(lacking)}). Give every link a ${noun}, or count fibres instead.`,
  );
}

/** "Add 3 fibres · optimal", "Add 4 fibres, 410 km · at least 380 km". */
export function describeProposal({ added, cost, lowerBound, optimal }: FibreProposal, measure: CostMeasure): string {
  const fibres = added.reduce((sum, count) => sum + count, 0);
  if (fibres === 0) return 'No fibre to add';
  const unit = measure === 'km' ? ' km' : '';
  const price = measure === 'count' ? '' : `, ${measure === 'cost' ? 'costing ' : ''}${formatNumber(cost)}${unit}`;
  // Rounded down, to stay true.
  const bound = `at least ${formatNumber(Math.floor(10 * lowerBound) / 10)}${unit}`;
  return `Add ${counted(fibres, 'fibre')}${price} · ${optimal ? 'optimal' : bound}`;
}

export function totalCost(costs: readonly number[], added: readonly number[]): number {
  return added.reduce((sum, count, link) => sum + count * costs[link], 0);
}
