import { packAssignment, type AssignedRoute, type Assignment } from '../../model/plan/assignment.ts';
import type { Search } from '../pace.ts';
import { lightpathsIn } from '../packing/packing.ts';
import { highestOf } from '../packing/occupancy.ts';
import { Cells } from './cells.ts';
import { Chooser, type Workbench } from './chooser.ts';
import { Layout } from './layout.ts';
import { Sidelines } from './sidelines.ts';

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
  private readonly bench: Workbench;
  private readonly chooser: Chooser;
  private readonly layout: Layout;
  private readonly sidelines: Sidelines;
  /** Per lightpath. */
  private readonly requestOf: Int32Array;
  /** Per request. */
  private readonly isProtected: Uint8Array;

  constructor(bench: Workbench, goal: Goal) {
    const { problem, guidance } = bench;
    this.bench = bench;
    this.goal = goal;
    this.chooser = new Chooser(bench, goal.wavelengths);
    this.cells = new Cells(problem, guidance, goal.wavelengths, this.chooser.sweep.cost);
    this.layout = new Layout(this.cells, 2 * problem.lightpathCount, problem.network.laneShift);
    this.sidelines = new Sidelines(goal.blocked, guidance);
    this.requestOf = Int32Array.from(
      problem.requests.flatMap(({ count }, request) => Array<number>(count).fill(request)),
    );
    this.isProtected = Uint8Array.from(problem.requests, ({ protection }) => Number(protection !== undefined));
  }

  /** Overloaded cells, and lightpaths left out beyond the goal. At 0 the goal is reached. */
  get faults(): number {
    return this.cells.overloadedCount + this.sidelines.excess;
  }

  /** Keeps the lightpaths of `start` that lie within the goal's wavelengths, and places the rest, longest first. */
  *begin(start?: Assignment): Search {
    const { requestOf, layout, bench } = this;
    const { requests } = bench.problem;
    if (start) yield* this.keep(start);
    const lengths = requests.map(({ source, target }) => bench.problem.network.hopsFrom(source)[target]);
    const waiting = bench.random.shuffle([...requestOf.keys()].filter((lightpath) => !layout.isLaid(2 * lightpath)));
    waiting.sort((one, other) => lengths[requestOf[other]] - lengths[requestOf[one]]);
    for (const [placed, lightpath] of waiting.entries()) {
      this.place(2 * lightpath, true);
      if (placed % PLACEMENTS_PER_YIELD === 0) yield;
    }
  }

  /** Makes up to `most` moves, fewer if it reaches the goal, and returns how many it made. */
  run(most: number): number {
    const { cells, layout, sidelines } = this;
    const { random } = this.bench;
    let moves = 0;
    for (; moves < most && this.faults > 0; moves++) {
      sidelines.adjustCost();
      const fault = random.below(this.faults);
      if (fault >= cells.overloadedCount) {
        this.place(2 * sidelines.takeOldest(), true);
        continue;
      }
      const cell = cells.overloaded[fault];
      const route = layout.oldestIn(cell);
      layout.lift(route);
      this.place(route, false);
      if (cells.room[cell] < 0) cells.addWeight(cell);
    }
    return moves;
  }

  assignment(): Assignment {
    const { requests } = this.bench.problem;
    const routes: AssignedRoute[] = [];
    for (let route = 0; route < 2 * this.requestOf.length; route++) {
      if (!this.layout.isLaid(route)) continue;
      const { arcs, wavelength } = this.layout.read(route);
      routes.push({ demand: requests[this.requestOf[route >> 1]].demand, arcs, wavelength });
    }
    return packAssignment(routes);
  }

  private place(route: number, afresh: boolean): void {
    const { chooser, cells, sidelines } = this;
    const request = this.requestOf[route >> 1];
    if (this.isProtected[request]) return this.placeProtected(route, afresh);

    chooser.searchCorridor(request);
    const escapeShare = cells.overloadedCount < FEW_OVERLOADED ? LATE_ESCAPE_SHARE : ESCAPE_SHARE;
    if (chooser.cost === Infinity || this.bench.random.fraction() < escapeShare) chooser.searchNetwork(request);
    if (chooser.cost === Infinity) chooser.searchEachWavelength(request);
    if (sidelines.areCheaperThan(chooser.cost)) sidelines.add(route >> 1);
    else this.layout.lay(route, chooser.route, chooser.hops);
  }

  private placeProtected(route: number, afresh: boolean): void {
    const { layout, sidelines } = this;
    const { guidance, random } = this.bench;
    const request = this.requestOf[route >> 1];
    const partner = route ^ 1;
    if (afresh || random.fraction() < FRESH_PAIR_SHARE) {
      layout.lift(partner);
      const known = guidance.routes[request];
      this.layAvoiding(partner, known[random.below(known.length)]);
    }
    // Twice this route's cost stands in for the pair's.
    const cost = layout.isLaid(partner) ? 2 * this.layAvoiding(route, layout.read(partner).arcs) : Infinity;
    if (!sidelines.areCheaperThan(cost)) return;
    layout.lift(route);
    layout.lift(partner);
    sidelines.add(route >> 1);
  }

  /** Lays a route that cannot fail together with `other`, and returns its cost: Infinity if there is none. */
  private layAvoiding(route: number, other: ArrayLike<number>): number {
    const { chooser } = this;
    const { problem, guidance } = this.bench;
    const request = this.requestOf[route >> 1];
    const arcLength = problem.pairs.avoiding(problem.requests[request], other, guidance.arcLength);
    chooser.forget();
    chooser.searchNetwork(request, arcLength);
    if (chooser.cost === Infinity) chooser.searchEachWavelength(request, arcLength);
    if (chooser.cost < Infinity) this.layout.lay(route, chooser.route, chooser.hops);
    return chooser.cost;
  }

  private *keep(start: Assignment): Search {
    const traced = this.chooser.route;
    const nextLightpath = new Int32Array(this.isProtected.length);
    for (let lightpath = this.requestOf.length - 1; lightpath >= 0; lightpath--)
      nextLightpath[this.requestOf[lightpath]] = lightpath;
    for (const { request, routes } of lightpathsIn(this.bench.problem, start)) {
      if (routes.some((route) => highestOf(route) >= this.goal.wavelengths)) continue;
      const lightpath = nextLightpath[request]++;
      if (lightpath % PLACEMENTS_PER_YIELD === 0) yield;
      routes.forEach(({ arcs, wavelength }, part) => {
        for (let hop = 0, at = 2 * arcs.length; hop < arcs.length; hop++) {
          traced[--at] = wavelength[hop];
          traced[--at] = arcs[hop];
        }
        this.layout.lay(2 * lightpath + part, traced, arcs.length);
      });
    }
  }
}
