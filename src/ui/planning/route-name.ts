import type { Design, Hop } from '../../model/design.ts';
import { routeNodes } from '../../model/usage.ts';
import { nodeName } from '../../model/wording.ts';

/** "A – B – C". */
export function routeName(design: Design, from: string, hops: readonly Pick<Hop, 'link'>[]): string {
  return routeNodes(design, from, hops)
    .map((node) => nodeName(design, node))
    .join(' – ');
}
