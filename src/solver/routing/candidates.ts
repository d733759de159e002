import type { Search } from '../pace.ts';
import type { Parameters, ParameterSpec } from '../parameters.ts';
import type { Problem, Request } from '../problem.ts';
import type { Network } from './network.ts';
import { KM_TOLERANCE } from './route-tree.ts';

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
/** Steps that one demand's search may take once it has a route: dead ends can be exponentially many. */
const MOST_STEPS = 100_000;

/** The rule that the parameters ask for, with fewer candidates for each demand if there are very many demands. */
export function candidateRule({ requests }: Problem, parameters: Parameters): CandidateRule {
  const most = Math.min(Number(parameters.rmax), Math.ceil(MOST_ROUTES / requests.length));
  return { extraHops: Number(parameters['Δl']), least: Number(parameters.rmin), most };
}

/** Section 2: per request, its routes without cycles, shortest first, all within the design's hop and reach limits. */
export function* findCandidates(problem: Problem, rule: CandidateRule): Search<Route[][]> {
  const { network, requests, maxKm } = problem;
  const candidates: Route[][] = requests.map(() => []);
  let reach: Reach | undefined;
  const byTarget = [...requests.keys()].sort((left, right) => requests[left].target - requests[right].target);
  for (const index of byTarget) {
    const request = requests[index];
    if (reach?.target !== request.target) reach = new Reach(network, request.target, maxKm);
    candidates[index] = candidatesFor(network, request, rule, reach);
    yield;
  }
  return candidates;
}

function candidatesFor(network: Network, request: Request, rule: CandidateRule, reach: Reach): Route[] {
  const { source, target, maxHops } = request;
  const routes: Route[] = [];
  const arcs: number[] = [];
  const visited = new Set([source]);
  let steps = 0;
  let wanted = rule.most;

  function walk(node: number, hopsLeft: number, km: number): void {
    if (node === target) {
      if (hopsLeft === 0) routes.push([...arcs]);
      return;
    }
    for (let out = network.firstOut[node]; out < network.firstOut[node + 1] && routes.length < wanted; out++) {
      const arc = network.outArcs[out];
      const next = network.head[arc];
      if (routes.length > 0 && ++steps > MOST_STEPS) return;
      if (!reach.allows(next, hopsLeft - 1, km + network.km[arc]) || visited.has(next)) continue;
      visited.add(next);
      arcs.push(arc);
      walk(next, hopsLeft - 1, km + network.km[arc]);
      arcs.pop();
      visited.delete(next);
    }
  }

  const longest = Math.min(maxHops, network.nodeCount - 1);
  for (let hops = network.hopsFrom(target)[source]; hops <= longest && routes.length < wanted; hops++) {
    if (routes.length > 0 && hops > routes[0].length + rule.extraHops) wanted = Math.min(rule.least, rule.most);
    walk(source, hops, 0);
  }
  return routes;
}

/** Says whether a route can still get to its target in the hops and kilometres that it has left. */
class Reach {
  readonly target: number;
  private readonly network: Network;
  private readonly maxKm: number;
  private readonly hops: Int16Array;
  /** Per number of hops and node, the fewest kilometres to the target. */
  private readonly km: Float64Array[];

  constructor(network: Network, target: number, maxKm: number) {
    this.network = network;
    this.target = target;
    this.maxKm = maxKm;
    this.hops = network.hopsFrom(target);
    this.km = [new Float64Array(network.nodeCount).fill(Infinity).fill(0, target, target + 1)];
  }

  allows(node: number, hopsLeft: number, kmSoFar: number): boolean {
    if (this.hops[node] > hopsLeft) return false;
    if (this.maxKm === Infinity) return true;
    while (this.km.length <= hopsLeft) this.km.push(this.oneHopMore(this.km[this.km.length - 1]));
    return kmSoFar + this.km[hopsLeft][node] <= this.maxKm + KM_TOLERANCE;
  }

  private oneHopMore(fewer: Float64Array): Float64Array {
    const { outArcs, head, km } = this.network;
    const more = fewer.slice();
    for (const arc of outArcs) more[head[arc ^ 1]] = Math.min(more[head[arc ^ 1]], km[arc] + fewer[head[arc]]);
    return more;
  }
}

/** Whether the design allows the request no other route. Any other would avoid one of this route's links. */
export function isOnlyRoute(network: Network, { source, target, maxHops }: Request, route: Route): boolean {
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
