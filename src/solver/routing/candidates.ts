import type { Search } from '../pace.ts';
import type { Parameters, ParameterSpec } from '../parameters.ts';
import type { Problem, Request } from '../problem.ts';
import { RouteEnumerator } from './enumerator.ts';
import type { Network } from './network.ts';

/** Arcs, in order from the source. */
export type Route = readonly number[];

/** The paper's Table 1 calls `rmin` a minimum and its text a maximum, so there is one of each. */
export const CANDIDATE_PARAMETERS: readonly Extract<ParameterSpec, { min: number }>[] = [
  {
    name: 'Δl',
    alias: 'dl',
    kind: 'integer',
    default: 1,
    min: 0,
    max: 20,
    help: "Hops by which a route candidate may exceed the shortest, within the design's own limit. Also typed dl.",
  },
  {
    name: 'rmin',
    kind: 'integer',
    default: 1,
    min: 1,
    max: 1000,
    help: 'The least number of route candidates per demand: longer routes make up the number.',
  },
  {
    name: 'rmax',
    kind: 'integer',
    default: 32,
    min: 1,
    max: 1000,
    help: 'The most route candidates per demand, shortest first.',
  },
];

export interface CandidateRule {
  extraHops: number;
  least: number;
  most: number;
}

/** Candidates over all demands, which holds them to about 100 MB. */
const MOST_ROUTES = 600_000;
/** Steps that one demand's search may take once it has a route. */
const MOST_STEPS = 40_000;

/** The rule that the parameters ask for, with fewer candidates for each demand if there are very many demands. */
export function candidateRule({ requests }: Problem, parameters: Parameters): CandidateRule {
  const most = Math.min(Number(parameters.rmax), Math.ceil(MOST_ROUTES / requests.length));
  return { extraHops: Number(parameters['Δl']), least: Number(parameters.rmin), most };
}

/** Section 2: per request, its routes without cycles, shortest first, all allowed by its rule. */
export function* findCandidates(problem: Problem, rule: CandidateRule): Search<Route[][]> {
  const { network, requests } = problem;
  const candidates: Route[][] = requests.map(() => []);
  const enumerator = new RouteEnumerator(network);
  const byTarget = [...requests.keys()].sort((left, right) => requests[left].target - requests[right].target);
  for (const index of byTarget) {
    const routes = candidates[index];
    const nearlyShortest = (): number => (routes[0]?.length ?? Infinity) + rule.extraHops;
    const mostHops = (): number => (routes.length < rule.least ? Infinity : nearlyShortest());
    const known = requests[index].routes?.[0];
    enumerator.stepsLeft = known ? MOST_STEPS : Infinity;
    for (const route of enumerator.byHops(requests[index], undefined, mostHops)) {
      if (routes.push(route) === 1) enumerator.stepsLeft = MOST_STEPS;
      if (routes.length >= rule.most || route.length > mostHops()) break;
    }
    if (routes.length === 0) routes.push(known!);
    yield;
  }
  return candidates;
}

/** Whether the design allows the request no other route. Any other would avoid one of this route's links. */
export function isOnlyRoute(network: Network, { source, target, maxHops, rule }: Request, route: Route): boolean {
  if (rule.given) return rule.given.length === 1;
  return route.every((avoided) => {
    const hops = new Map([[source, 0]]);
    for (const [node, count] of hops) {
      for (let out = network.firstOut[node]; out < network.firstOut[node + 1] && count < maxHops; out++) {
        const arc = network.outArcs[out];
        if (arc >> 1 !== avoided >> 1 && !hops.has(network.head[arc])) hops.set(network.head[arc], count + 1);
      }
    }
    return !hops.has(target);
  });
}
