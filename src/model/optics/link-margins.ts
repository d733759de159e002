import type { Design, Lightpath } from '../design.ts';
import { routesOf } from '../plan/plan.ts';
import { segmentSignalsOf } from './plan-signals.ts';

/** By link id, the lowest margin of the segments that cross it. A link that no segment with a margin crosses is left out. */
export function worstMargins(design: Design, lightpaths: readonly Lightpath[]): Map<string, number> {
  const margins = new Map<string, number>();
  for (const hops of lightpaths.flatMap(routesOf)) {
    for (const { start, end, signal } of segmentSignalsOf(design, hops)) {
      if (signal?.marginDb === undefined) continue;
      for (const { link } of hops.slice(start, end))
        margins.set(link, Math.min(margins.get(link) ?? Infinity, signal.marginDb));
    }
  }
  return margins;
}
