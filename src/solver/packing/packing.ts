import { packAssignment, type Assignment, type Placed } from '../../model/plan/assignment.ts';
import { CONVERSION_HOPS } from '../incumbent.ts';
import type { Search } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { FreeRouteFinder } from './free-route.ts';
import { Occupancy } from './occupancy.ts';

const FITS_PER_YIELD = 256;

/** A lightpath's route, or its working route and backup. */
type Routes = Placed[];

/** A plan that is valid at every moment, with the greedy ways to fill it and tidy it. */
export class Packing {
  readonly occupancy: Occupancy;
  /** Per request, its lightpaths that are carried. */
  readonly carried: Routes[][];
  private readonly problem: Problem;
  private readonly finder: FreeRouteFinder;

  constructor(problem: Problem, start?: Assignment) {
    this.problem = problem;
    this.occupancy = new Occupancy(problem);
    this.finder = new FreeRouteFinder(problem, this.occupancy);
    this.carried = problem.requests.map(() => []);
    if (start) this.addAll(start);
  }

  /** Gives each missing lightpath the lowest wavelength on the routes named for that copy of its request, longest first. */
  *fitFirst(routesOf: (request: number, copy: number) => number[][]): Search {
    const { requests } = this.problem;
    const hops = requests.map((_, request) => routesOf(request, 0).reduce((sum, arcs) => sum + arcs.length, 0));
    let fits = 0;
    for (const request of [...requests.keys()].sort((one, other) => hops[other] - hops[one])) {
      for (let copy = this.carried[request].length; copy < requests[request].count; copy++) {
        this.addOnLowest(request, routesOf(request, copy));
        if (++fits % FITS_PER_YIELD === 0) yield;
      }
    }
  }

  /** Takes in an assignment with overloads. Lightpaths that find their cells full spill to the lowest free wavelength. */
  *spill(overloaded: Assignment): Search {
    const spilt: { request: number; routes: Routes }[] = [];
    let fits = 0;
    for (const lightpath of lightpathsIn(this.problem, overloaded)) {
      if (lightpath.routes.every((route) => this.occupancy.hasRoomFor(route)))
        this.add(lightpath.request, lightpath.routes);
      else spilt.push(lightpath);
      if (++fits % FITS_PER_YIELD === 0) yield;
    }
    for (const { request, routes } of spilt) {
      this.addOnLowest(
        request,
        routes.map(({ arcs }) => Array.from(arcs)),
      );
      if (++fits % FITS_PER_YIELD === 0) yield;
    }
  }

  /** Carries the missing lightpaths that any allowed route has room for, in the first `wavelengths`. */
  *fillGaps(wavelengths: number): Search {
    for (const [index, request] of this.problem.requests.entries()) {
      while (this.carried[index].length < request.count) {
        const working = this.findRoute(index, wavelengths, request.maxHops, request.pair?.[1]);
        const backup = working && request.protection && this.findRoute(index, wavelengths, Infinity, working.arcs);
        yield;
        if (!working || (request.protection && !backup)) break;
        this.add(index, backup ? [working, backup] : [working]);
      }
    }
  }

  /** Moves lightpaths off detours and converters wherever the first `wavelengths` have room, until none can move. */
  *shorten(wavelengths: number): Search {
    const { requests, network } = this.problem;
    for (let moved = true; moved;) {
      moved = false;
      for (const [request, { source, target, maxHops }] of requests.entries()) {
        for (const routes of this.carried[request]) {
          for (const [part, route] of routes.entries()) {
            const toBeat = route.arcs.length + CONVERSION_HOPS * countConversions(route);
            if (toBeat === network.hopsFrom(source)[target]) continue;
            this.occupancy.release(route);
            const shorter = this.findRoute(request, wavelengths, Math.min(maxHops, toBeat - 1), routes[1 - part]?.arcs);
            routes[part] = shorter ?? route;
            this.occupancy.take(routes[part]);
            moved ||= shorter !== undefined;
            yield;
          }
        }
      }
    }
  }

  /** Of a protected pair, the shorter route is the working one. */
  assignment(): Assignment {
    return packAssignment(
      this.problem.requests.flatMap(({ demand }, request) =>
        this.carried[request].flatMap((routes) =>
          routes
            .toSorted((one, other) => one.arcs.length - other.arcs.length)
            .map(({ arcs, wavelength }) => ({ demand, arcs, wavelength })),
        ),
      ),
    );
  }

  private findRoute(
    request: number,
    wavelengths: number,
    maxHops: number,
    partner?: ArrayLike<number>,
  ): Placed | undefined {
    const { requests, pairs, network } = this.problem;
    const arcCost = partner && pairs.avoiding(requests[request], partner, network.km);
    return this.finder.find({ ...requests[request], maxHops, wavelengths, arcCost });
  }

  /** Past the channel limit, the lightpath is left out. */
  private addOnLowest(request: number, arcsOfRoutes: number[][]): void {
    const routes = arcsOfRoutes.map((arcs) => ({
      arcs,
      wavelength: Array<number>(arcs.length).fill(this.occupancy.firstFit(arcs)),
    }));
    if (routes.every(({ wavelength }) => wavelength[0] < this.problem.channels)) this.add(request, routes);
  }

  private add(request: number, routes: Routes): void {
    for (const route of routes) this.occupancy.take(route);
    this.carried[request].push(routes);
  }

  private addAll(assignment: Assignment): void {
    for (const { request, routes } of lightpathsIn(this.problem, assignment)) this.add(request, routes);
  }
}

/** The lightpaths of an assignment, each with the index of its request. */
export function* lightpathsIn(
  { requests }: Problem,
  { demand, firstHop, arc, wavelength }: Assignment,
): Generator<{ request: number; routes: Routes }> {
  const requestOfDemand = new Map(requests.map((request, index) => [request.demand, index]));
  const read = (route: number): Placed => ({
    arcs: arc.subarray(firstHop[route], firstHop[route + 1]),
    wavelength: wavelength.subarray(firstHop[route], firstHop[route + 1]),
  });
  for (let route = 0; route < demand.length; route++) {
    const request = requestOfDemand.get(demand[route])!;
    yield { request, routes: requests[request].protection ? [read(route), read(++route)] : [read(route)] };
  }
}

function countConversions({ wavelength }: Placed): number {
  let conversions = 0;
  for (let hop = 1; hop < wavelength.length; hop++) if (wavelength[hop] !== wavelength[hop - 1]) conversions++;
  return conversions;
}
