import type { Design, Provenance } from '../design.ts';
import { applyEdit } from '../edits/apply.ts';
import { setRouteLimit } from '../edits/items.ts';
import { LIMITS } from '../limits.ts';

/** A method with its parameters, under the name that tables and plots give it. */
export interface Contender {
  label: string;
  method: string;
  parameters?: Provenance['parameters'];
}

/** A column of the paper's Table 7: a change to the design. */
export interface Variant {
  label: string;
  extraHops: number;
  fibreFactor: number;
  /** What the paper reports for its 31-node network. */
  published?: number;
}

export const TABLE_7_VARIANTS: readonly Variant[] = [
  { label: 'Shortest routes', extraHops: 0, fibreFactor: 1, published: 64 },
  { label: 'One extra hop', extraHops: 1, fibreFactor: 1, published: 50 },
  { label: 'Shortest, fibres doubled', extraHops: 0, fibreFactor: 2, published: 31 },
  { label: 'Extra hop, fibres doubled', extraHops: 1, fibreFactor: 2 },
];

export const TABLE_7_CONTENDERS: readonly Contender[] = [
  { label: 'Route search', method: 'route-search' },
  { label: 'Automatic', method: 'auto' },
];

export function varied(design: Design, variant: Variant | undefined): Design {
  if (!variant) return design;
  return applyEdit(design, (draft) => {
    setRouteLimit(draft, 'extraHops', variant.extraHops);
    for (const link of draft.links) link.fibres = Math.min(LIMITS.fibres, link.fibres * variant.fibreFactor);
  });
}

/** The paper's Figures 3 and 4 colour G(n, 0.5). */
export const FIGURE_DENSITY = 0.5;
export const FIGURE_SIZES: readonly number[] = [25, 50, 75, 100, 125, 150, 175, 200];

/** As in the paper, the searches are set to take roughly the same time. Each ends by itself, whatever the machine. */
export const FIGURE_CONTENDERS: readonly Contender[] = [
  { label: 'Greedy', method: 'greedy' },
  { label: 'DSATUR', method: 'dsatur' },
  { label: 'Annealing, inverse', method: 'anneal', parameters: { Ef: 'inverse' } },
  { label: 'Annealing, square', method: 'anneal', parameters: { Ef: 'square' } },
  { label: 'Genetic', method: 'genetic', parameters: { rounds: 100 } },
  { label: "Tabu, paper's", method: 'tabu', parameters: { len: 7, nrep: 100, nbmax: 50_000 } },
  { label: 'Tabu, modern', method: 'tabu', parameters: { nbmax: 200_000 } },
];
