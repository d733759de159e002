import type { Random } from '../../model/random.ts';
import type { Problem, Request } from '../problem.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { Corridors, SPARE_STEPS } from './corridors.ts';
import type { Guidance } from './guidance.ts';
import { CONVERT, ROW_MULTIPLE, SOURCE_STATE, TARGET_STATE, UNREACHED, type Sweep, type SweepMaker } from './sweep.ts';

/** What a search keeps from one number of wavelengths to the next. */
export interface RepairSetup {
  problem: Problem;
  guidance: Guidance;
  corridors: Corridors;
  /** Whether lightpaths may change wavelength at converters. */
  converting: boolean;
  makeSweep: SweepMaker;
  random: Random;
}

const CONVERSION_LENGTH = 0.25;
const NO_STATE = -1;

/** Finds the cheapest allowed route and wavelength for one lightpath, at the cells' present costs. */
export class BestInsertion {
  readonly sweep: Sweep;
  /** The choice: arc and wavelength of each hop, from the target back. */
  readonly route: Int32Array;
  hops = 0;
  /** Infinity while nothing is chosen. */
  cost = Infinity;
  private readonly setup: RepairSetup;
  private readonly wavelengths: number;
  private readonly rowLength: number;
  private readonly tree: RouteTree;
  private readonly stateOf: Int32Array;
  private readonly arcCost: Float64Array;

  constructor(setup: RepairSetup, wavelengths: number) {
    const { network } = setup.problem;
    const { laneCount, laneShift, nodeCount, arcCount } = network;
    this.setup = setup;
    this.wavelengths = wavelengths;
    this.rowLength = Math.ceil(wavelengths / ROW_MULTIPLE) * ROW_MULTIPLE;
    this.sweep = setup.makeSweep({
      laneCount,
      laneShift,
      rowLength: this.rowLength,
      mostStates: nodeCount + SPARE_STEPS + 2,
      mostSteps: arcCount + 2 * nodeCount + SPARE_STEPS,
      conversionCost: Math.ceil(CONVERSION_LENGTH * setup.guidance.unit),
    });
    this.route = new Int32Array(2 * nodeCount);
    this.tree = new RouteTree(network);
    this.stateOf = new Int32Array(nodeCount);
    this.arcCost = new Float64Array(arcCount);
  }

  forget(): void {
    this.cost = Infinity;
  }

  /** Chooses afresh, inside the request's corridor. */
  searchCorridor(request: number): void {
    const steps = this.setup.corridors.stepsOf(request);
    const stepCount = steps.length / 3;
    const { isSelective } = this.setup.problem.requests[request].rule;
    this.sweep.steps.set(steps);
    this.cost = Infinity;
    this.consider(request, stepCount, this.sweep.sweepCorridor(stepCount), isSelective, undefined);
  }

  /** Looks for a cheaper choice anywhere. With `arcLength`, the arcs that are infinitely long there are closed. */
  searchNetwork(request: number, arcLength = this.setup.guidance.arcLength): void {
    const { problem, guidance, converting } = this.setup;
    const { head, firstOut, outArcs, converter } = problem.network;
    const { source, target } = problem.requests[request];
    const [before, after] = [guidance.lengthsFrom(source), guidance.lengthsTo(target)];
    const { stateOf } = this;
    const { steps } = this.sweep;
    // No cell costs less than its lane's length, so an arc whose shortest route is too long already cannot help.
    const toBeat = Math.min(this.cost, UNREACHED);
    let written = 0;
    let states = TARGET_STATE + 1;
    stateOf.fill(NO_STATE);
    stateOf[source] = SOURCE_STATE;
    stateOf[target] = TARGET_STATE;
    for (const node of guidance.nodesNearestTo(source)) {
      if (node === target || before[node] + after[node] >= toBeat) continue;
      if (stateOf[node] === NO_STATE) stateOf[node] = states++;
      if (converting && converter[node] && node !== source) {
        steps[written++] = steps[written++] = stateOf[node];
        steps[written++] = CONVERT;
      }
      for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
        const arc = outArcs[out];
        const next = head[arc];
        if (next === source || before[node] + arcLength[arc] + after[next] >= toBeat) continue;
        if (stateOf[next] === NO_STATE) stateOf[next] = states++;
        steps[written++] = stateOf[node];
        steps[written++] = stateOf[next];
        steps[written++] = arc;
      }
    }
    this.consider(request, written / 3, this.sweep.sweepUntilStable(written / 3, states), true, arcLength);
  }

  /** Tries every wavelength by the exact but slow search, for a lightpath that no sweep could place. */
  searchEachWavelength(request: number, arcLength?: Float64Array): void {
    const first = this.setup.random.below(this.wavelengths);
    for (let tried = 0; tried < this.wavelengths && this.cost === Infinity; tried++) {
      this.searchWavelength(this.setup.problem.requests[request], (first + tried) % this.wavelengths, arcLength);
    }
  }

  private consider(
    request: number,
    stepCount: number,
    cost: number,
    check: boolean,
    arcLength: Float64Array | undefined,
  ): void {
    if (cost === UNREACHED || cost >= this.cost) return;
    const { sweep, route, setup } = this;
    const hops = sweep.traceBack(stepCount, cost, setup.random.below(this.wavelengths));
    if (check && !this.tracedIsAllowed(setup.problem.requests[request], hops)) {
      this.searchWavelength(setup.problem.requests[request], sweep.route[1], arcLength);
      return;
    }
    const traced = sweep.route;
    for (let at = 0; at < 2 * hops; at++) route[at] = traced[at];
    this.hops = hops;
    this.cost = cost;
  }

  /** A sweep knows no rule, and with converters it may double back through a node to change wavelength. */
  private tracedIsAllowed({ maxHops, rule }: Request, hops: number): boolean {
    const { problem, converting } = this.setup;
    if (hops > maxHops) return false;
    if (!rule.isSelective && !converting) return true;
    const arcs: number[] = [];
    for (let hop = hops - 1; hop >= 0; hop--) arcs.push(this.sweep.route[2 * hop]);
    const isLoopless = !converting || new Set(arcs.map((arc) => problem.network.head[arc])).size === hops;
    return isLoopless && rule.allows(arcs);
  }

  /** The cheapest allowed route on one wavelength, if it beats the choice so far. */
  private searchWavelength({ source, target, rule }: Request, wavelength: number, arcLength?: Float64Array): void {
    const { network } = this.setup.problem;
    const { arcCost, tree, route } = this;
    for (const arc of network.outArcs) {
      const cost = this.sweep.cost[(arc >> network.laneShift) * this.rowLength + wavelength];
      arcCost[arc] = cost === UNREACHED || arcLength?.[arc] === Infinity ? Infinity : cost;
    }
    tree.grow(source, arcCost, rule, target);
    if (tree.costTo(target) >= this.cost) return;
    const arcs = tree.routeTo(target)!.reverse();
    arcs.forEach((arc, hop) => route.set([arc, wavelength], 2 * hop));
    this.hops = arcs.length;
    this.cost = tree.costTo(target);
  }
}
