import { placeReader, packAssignment, type Assignment } from '../../model/plan/assignment.ts';
import type { Search } from '../pace.ts';
import type { Parameters, ParameterSpec } from '../parameters.ts';
import type { Problem } from '../problem.ts';
import { CANDIDATE_PARAMETERS, candidateRule, findCandidates, type Route } from '../routing/candidates.ts';
import { UNCOLOURED } from '../graphs/table.ts';
import { commonWidth } from './refusal.ts';

export const ROUTING_PARAMETERS: readonly ParameterSpec[] = [
  {
    name: 'routing',
    kind: 'choice',
    default: 'balanced',
    choices: ['balanced', 'shortest', 'current'],
    help: "The routes: load-balanced among the candidates, the first shortest, or the current plan's.",
  },
  ...CANDIDATE_PARAMETERS,
];

/** One route for each lightpath that is to be placed: section 4.3's p. */
export interface Routing {
  /** Per lightpath, the index of its request. */
  requestOf: number[];
  routes: Route[];
  /** Per request. */
  candidates: Route[][];
  /** The wavelengths that one colour stands for: on a flexible grid, several slots. */
  width: number;
}

const BALANCING_PASSES = 8;
const LIGHTPATHS_BETWEEN_YIELDS = 256;

export function* chooseRouting(problem: Problem, parameters: Parameters): Search<Routing> {
  const candidates = yield* findCandidates(problem, candidateRule(problem, parameters));
  const requestOf = problem.requests.flatMap(({ count }, request) => Array<number>(count).fill(request));
  const routing = {
    requestOf,
    candidates,
    width: commonWidth(problem.design)!,
    routes: requestOf.map((request) => candidates[request][0]),
  };
  if (parameters.routing === 'balanced') yield* balance(problem, routing);
  if (parameters.routing === 'current') yield* followPlan(problem, routing);
  return routing;
}

/** Moves each lightpath in turn to its cheapest candidate, where a link's price rises steeply with its load per fibre. */
function* balance({ network, closures }: Problem, { requestOf, routes, candidates }: Routing): Search {
  const { fibres, laneShift } = network;
  const load = new Int32Array(network.laneCount);
  const price = new Float64Array(network.laneCount);
  function addLoad(lane: number, change: number): void {
    load[lane] += change;
    const squared = ((load[lane] + 1) / fibres[lane]) ** 2;
    price[lane] = (squared * squared * squared * squared) / fibres[lane];
  }
  const carry = (route: Route, change: number): void => route.forEach((arc) => addLoad(arc >> laneShift, change));
  const priceOf = (route: Route): number => route.reduce((sum, arc) => sum + price[arc >> laneShift], 0);

  const totalPrice = (): number => price.reduce((sum, one, lane) => (fibres[lane] > 0 ? sum + one : sum), 0);
  function* carryAll(all: readonly Route[], change: number): Search {
    for (const [lightpath, route] of all.entries()) {
      carry(route, change);
      if (lightpath % LIGHTPATHS_BETWEEN_YIELDS === 0) yield;
    }
  }

  fibres.forEach((_, lane) => addLoad(lane, 0));
  for (const closure of closures) addLoad(closure.lane, closure.fibres);
  const shortest = [...routes];
  yield* carryAll(shortest, 1);
  const priceOfShortest = totalPrice();
  yield* carryAll(shortest, -1);
  for (let pass = 0; pass < BALANCING_PASSES; pass++) {
    for (const [lightpath, request] of requestOf.entries()) {
      if (pass > 0) carry(routes[lightpath], -1);
      const prices = candidates[request].map(priceOf);
      routes[lightpath] = candidates[request][prices.indexOf(Math.min(...prices))];
      carry(routes[lightpath], 1);
      if (lightpath % LIGHTPATHS_BETWEEN_YIELDS === 0) yield;
    }
  }
  // On an odd ring the shortest routes are even already, and an early detour is a dead end that no single move leaves.
  if (priceOfShortest < totalPrice()) shortest.forEach((route, lightpath) => (routes[lightpath] = route));
}

/** A lightpath that the plan does not carry keeps its first shortest route. */
function* followPlan({ design, requests }: Problem, { requestOf, routes }: Routing): Search {
  const placesOf = placeReader(design);
  const planned = new Map<string, Route[]>(design.demands.map(({ id }) => [id, []]));
  for (const [index, lightpath] of design.plan!.lightpaths.toReversed().entries()) {
    if (!lightpath.locked) planned.get(lightpath.demand)!.push(placesOf(lightpath)[0].arcs);
    if (index % LIGHTPATHS_BETWEEN_YIELDS === 0) yield;
  }
  requestOf.forEach((request, lightpath) => {
    routes[lightpath] = planned.get(design.demands[requests[request].demand].id)!.pop() ?? routes[lightpath];
  });
}

/** Leaves out lightpaths that have no colour yet. */
export function assignmentOf(
  { requests, isFlexible }: Problem,
  { requestOf, routes, width }: Routing,
  colouring: Int32Array,
): Assignment {
  const assignment = packAssignment(
    routes
      .map((arcs, lightpath) => ({
        demand: requests[requestOf[lightpath]].demand,
        arcs,
        wavelength: colouring[lightpath],
      }))
      .filter(({ wavelength }) => wavelength !== UNCOLOURED),
  );
  if (!isFlexible) return assignment;
  const { arc, wavelength } = assignment;
  return { ...assignment, wavelength: wavelength.map((colour) => colour * width), width: arc.map(() => width) };
}
