import type { Problem } from '../problem.ts';
import { RouteEnumerator } from '../routing/enumerator.ts';

/** Dead ends cost time too, so the listing gives up after this many steps for each route that it may list. */
const STEPS_PER_ROUTE = 21;

export interface RouteList {
  /** Per request, its routes as arcs. */
  routes: number[][][];
  count: number;
  /** It holds every route that the design allows. Only then does the lack of a solution prove anything. */
  complete: boolean;
}

/** Every allowed route with at most `extraHops` more than the fewest; undefined if there are more than `most`. */
export function listRoutes({ network, requests }: Problem, most: number, extraHops = Infinity): RouteList | undefined {
  if (requests.length > most) return undefined;
  const list: RouteList = { routes: requests.map(() => []), count: 0, complete: true };
  const enumerator = new RouteEnumerator(network, most * STEPS_PER_ROUTE);
  for (const [index, request] of requests.entries()) {
    for (const route of enumerator.within(request, network.hopsFrom(request.target)[request.source] + extraHops)) {
      list.routes[index].push(route);
      if (++list.count > most) return undefined;
    }
    if (enumerator.stepsLeft < 0) return undefined;
    if (enumerator.hasLonger) list.complete = false;
  }
  return list;
}
