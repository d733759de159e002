import { packAssignment, type AssignedRoute, type Assignment } from '../../model/plan/assignment.ts';
import type { Search } from '../pace.ts';
import { lightpathsIn } from '../packing/packing.ts';
import { highestOf } from '../packing/occupancy.ts';
import { Cells } from './cells.ts';
import { BestInsertion, type RepairSetup } from './insertion.ts';
import { Placement } from './placement.ts';
import { EjectionPool } from './ejection-pool.ts';

/** What a repair tries to reach. */
export interface Goal {
  wavelengths: number;
  /** How many lightpaths may be left out. */
  blocked: number;
}

/** The share of moves that also look outside the corridor: seldom, until only a few cells are overloaded. */
const ESCAPE_SHARE = 0.002;
const LATE_ESCAPE_SHARE = 0.05;
const FEW_OVERLOADED = 10;
/** The share of a protected lightpath's moves that choose both routes afresh, which moving one at a time cannot. */
const FRESH_PAIR_SHARE = 0.01;
const PLACEMENTS_PER_YIELD = 32;

/**
 * The search at a fixed number of wavelengths. Every lightpath is placed, cells may be overloaded, and each move lifts
 * one lightpath out of an overloaded cell and lays it where it costs least.
 * Lightpath p has route 2p, and if it is protected, route 2p + 1 as well.
 */
export class Repair {
  readonly goal: Goal;
  readonly cells: Cells;
  private readonly setup: RepairSetup;
  private readonly insertion: BestInsertion;
  private readonly placement: Placement;
  private readonly pool: EjectionPool;
  /** Per lightpath. */
  private readonly requestOf: Int32Array;
  /** Per request. */
  private readonly isProtected: Uint8Array;

  constructor(setup: RepairSetup, goal: Goal) {
    const { problem, guidance } = setup;
    this.setup = setup;
    this.goal = goal;
    this.insertion = new BestInsertion(setup, goal.wavelengths);
    this.cells = new Cells(problem, guidance, goal.wavelengths, this.insertion.sweep.cost);
    this.placement = new Placement(this.cells, 2 * problem.lightpathCount, problem.network.laneShift);
    this.pool = new EjectionPool(goal.blocked, guidance);
    this.requestOf = Int32Array.from(
      problem.requests.flatMap(({ count }, request) => Array<number>(count).fill(request)),
    );
    this.isProtected = Uint8Array.from(problem.requests, ({ protection }) => Number(protection !== undefined));
  }

  /** Overloaded cells, and lightpaths left out beyond the goal. At 0 the goal is reached. */
  get faults(): number {
    return this.cells.overloadedCount + this.pool.excess;
  }

  /** Keeps the lightpaths of `start` that lie within the goal's wavelengths, and places the rest, longest first. */
  *begin(start?: Assignment): Search {
    const { requestOf, placement, setup } = this;
    const { requests } = setup.problem;
    if (start) yield* this.keep(start);
    const lengths = requests.map(({ source, target }) => setup.problem.network.hopsFrom(source)[target]);
    const waiting = setup.random.shuffle([...requestOf.keys()].filter((lightpath) => !placement.isLaid(2 * lightpath)));
    waiting.sort((one, other) => lengths[requestOf[other]] - lengths[requestOf[one]]);
    for (const [placed, lightpath] of waiting.entries()) {
      this.place(2 * lightpath, true);
      if (placed % PLACEMENTS_PER_YIELD === 0) yield;
    }
  }

  /** Makes up to `most` moves, fewer if it reaches the goal, and returns how many it made. */
  run(most: number): number {
    const { cells, placement, pool } = this;
    const { random } = this.setup;
    let moves = 0;
    for (; moves < most && this.faults > 0; moves++) {
      pool.adjustCost();
      const fault = random.below(this.faults);
      if (fault >= cells.overloadedCount) {
        this.place(2 * pool.takeOldest(), true);
        continue;
      }
      const cell = cells.overloaded[fault];
      const route = placement.oldestIn(cell);
      placement.lift(route);
      this.place(route, false);
      if (cells.room[cell] < 0) cells.addWeight(cell);
    }
    return moves;
  }

  assignment(): Assignment {
    const { requests } = this.setup.problem;
    const routes: AssignedRoute[] = [];
    for (let route = 0; route < 2 * this.requestOf.length; route++) {
      if (!this.placement.isLaid(route)) continue;
      const { arcs, wavelength } = this.placement.read(route);
      routes.push({ demand: requests[this.requestOf[route >> 1]].demand, arcs, wavelength });
    }
    return packAssignment(routes);
  }

  private place(route: number, afresh: boolean): void {
    const { insertion, cells, pool } = this;
    const request = this.requestOf[route >> 1];
    if (this.isProtected[request]) return this.placeProtected(route, afresh);

    insertion.searchCorridor(request);
    const escapeShare = cells.overloadedCount < FEW_OVERLOADED ? LATE_ESCAPE_SHARE : ESCAPE_SHARE;
    if (insertion.cost === Infinity || this.setup.random.fraction() < escapeShare) insertion.searchNetwork(request);
    if (insertion.cost === Infinity) insertion.searchEachWavelength(request);
    if (pool.isCheaperThan(insertion.cost)) pool.add(route >> 1);
    else this.placement.lay(route, insertion.route, insertion.hops);
  }

  private placeProtected(route: number, afresh: boolean): void {
    const { placement, pool } = this;
    const { guidance, random } = this.setup;
    const request = this.requestOf[route >> 1];
    const partner = route ^ 1;
    if (afresh || random.fraction() < FRESH_PAIR_SHARE) {
      placement.lift(partner);
      const known = guidance.routes[request];
      this.layAvoiding(partner, known[random.below(known.length)]);
    }
    // Twice this route's cost stands in for the pair's.
    const cost = placement.isLaid(partner) ? 2 * this.layAvoiding(route, placement.read(partner).arcs) : Infinity;
    if (!pool.isCheaperThan(cost)) return;
    placement.lift(route);
    placement.lift(partner);
    pool.add(route >> 1);
  }

  /** Lays a route that cannot fail together with `other`, and returns its cost: Infinity if there is none. */
  private layAvoiding(route: number, other: ArrayLike<number>): number {
    const { insertion } = this;
    const { problem, guidance } = this.setup;
    const request = this.requestOf[route >> 1];
    const arcLength = problem.pairs.avoiding(problem.requests[request], other, guidance.arcLength);
    insertion.forget();
    insertion.searchNetwork(request, arcLength);
    if (insertion.cost === Infinity) insertion.searchEachWavelength(request, arcLength);
    if (insertion.cost < Infinity) this.placement.lay(route, insertion.route, insertion.hops);
    return insertion.cost;
  }

  private *keep(start: Assignment): Search {
    const traced = this.insertion.route;
    const nextLightpath = new Int32Array(this.isProtected.length);
    for (let lightpath = this.requestOf.length - 1; lightpath >= 0; lightpath--)
      nextLightpath[this.requestOf[lightpath]] = lightpath;
    for (const { request, routes } of lightpathsIn(this.setup.problem, start)) {
      if (routes.some((route) => highestOf(route) >= this.goal.wavelengths)) continue;
      const lightpath = nextLightpath[request]++;
      if (lightpath % PLACEMENTS_PER_YIELD === 0) yield;
      routes.forEach(({ arcs, wavelength }, part) => {
        for (let hop = 0, at = 2 * arcs.length; hop < arcs.length; hop++) {
          traced[--at] = wavelength[hop];
          traced[--at] = arcs[hop];
        }
        this.placement.lay(2 * lightpath + part, traced, arcs.length);
      });
    }
  }
}
