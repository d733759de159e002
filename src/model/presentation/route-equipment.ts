import type { Design, Hop } from '../design.ts';
import { routeNodes } from '../plan/usage.ts';
import { nodeName } from './wording.ts';

/** The modes that a route is sent in, each once; undefined if it has none. */
export function modeNames(hops: readonly Hop[]): string | undefined {
  return [...new Set(hops.flatMap(({ mode }) => mode ?? []))].join('; ') || undefined;
}

/** The ids of the nodes at which a route is regenerated. */
export function regenerationSites(design: Design, from: string, hops: readonly Hop[]): string[] {
  return routeNodes(design, from, hops).filter((_, index) => hops[index]?.regenerated);
}

/** "Oulu, Vaasa"; undefined if the route is not regenerated. */
export function regeneratorNames(design: Design, from: string, hops: readonly Hop[]): string | undefined {
  return (
    regenerationSites(design, from, hops)
      .map((id) => nodeName(design, id))
      .join(', ') || undefined
  );
}
