import type { Problem, Request } from '../problem.ts';
import { KM_TOLERANCE } from '../routing/route-tree.ts';

/** Dead ends cost time too, so the walk gives up after this many steps for each route that it may list. */
const STEPS_PER_ROUTE = 20;
/** The walk is recursive. */
const LONGEST_ROUTE = 1000;

export interface RouteList {
  /** Per request, its routes as arcs. */
  routes: number[][][];
  count: number;
  /** It holds every route that the design allows. Only then does the lack of a solution prove anything. */
  complete: boolean;
}

/** Every allowed route with at most `extraHops` more than the fewest; undefined if there are more than `most`. */
export function listRoutes(problem: Problem, most: number, extraHops = Infinity): RouteList | undefined {
  const { network, requests, maxKm } = problem;
  if (requests.length > most) return undefined;
  const list: RouteList = { routes: [], count: 0, complete: true };
  const visited = new Uint8Array(network.nodeCount);
  const arcs: number[] = [];
  let stepsLeft = most * STEPS_PER_ROUTE;

  /** Extends `arcs` from `node` in every way. False when it gives up. */
  function walk(request: Request, node: number, km: number): boolean {
    if (node === request.target) {
      list.routes.at(-1)!.push([...arcs]);
      return ++list.count <= most;
    }
    if (--stepsLeft < 0 || arcs.length > LONGEST_ROUTE) return false;
    const hopsToGo = network.hopsFrom(request.target);
    visited[node] = 1;
    for (let out = network.firstOut[node]; out < network.firstOut[node + 1]; out++) {
      const arc = network.outArcs[out];
      const next = network.head[arc];
      const fewestHops = arcs.length + 1 + hopsToGo[next];
      if (visited[next] || fewestHops > request.maxHops || km + network.km[arc] > maxKm + KM_TOLERANCE) continue;
      if (fewestHops > hopsToGo[request.source] + extraHops) {
        list.complete = false;
        continue;
      }
      arcs.push(arc);
      if (!walk(request, next, km + network.km[arc])) return false;
      arcs.pop();
    }
    visited[node] = 0;
    return true;
  }

  for (const request of requests) {
    list.routes.push([]);
    if (!walk(request, request.source, 0)) return undefined;
  }
  return list;
}
