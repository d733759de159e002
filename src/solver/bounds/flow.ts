import { equipRoute } from '../../model/optics/regeneration.ts';
import type { Search } from '../pace.ts';
import type { Problem, Request } from '../problem.ts';
import { sumOver } from '../routing/network.ts';
import { groupBySource, type RequestGroup } from '../routing/requests.ts';
import { GroupTrees } from './group-trees.ts';
import { addJunctionPrices, lockedThrough, resourceCapacities, spreadOverLanes } from './junctions.ts';
import { isBlocked, paidOn, routesOfPath, type PathFlow } from './path-flow.ts';

/** How one round turns loads into prices. */
export interface PriceFunction {
  /** A lane that is fuller by 1 / sharpness of the level is e times dearer. */
  sharpness: number;
  /** What every hop costs on top of its price, as a share of the mean price. It keeps routes short. */
  hopShare: number;
}

const NEGLIGIBLE = 1e-9;
/** In hop costs. A grid has countless routes of nearly one price, and each path slows every later round. */
const LEAST_SAVING = 2;
/** Keeps `exp` finite. */
const WIDEST_EXPONENT = 600;
/** Keeps every lane able to become dear again. */
const LEAST_MULTIPLIER = 1e-7;
/** Against a price of 1 for leaving a lightpath out. */
const FIRST_CAPACITATED_MULTIPLIER = 0.2;

/**
 * The flow relaxation: lightpaths may split over routes, and wavelengths are ignored. A lane's price grows
 * exponentially with its load, and each round moves flow from dearer paths to cheaper ones until they cost the same.
 * Folding the prices into per-lane multipliers between rounds (the exponential method of multipliers) drives them to
 * the dual solution of the flow LP, without the ill-conditioning of an ever steeper exponential.
 *
 * It minimises the highest load per fibre. With `channels` it is capacitated instead: it carries as much as fits under
 * that load, and the rest moves to an empty path, which stands for being blocked. With `arcLength` as well, it carries
 * everything under that load by the least length in all.
 */
export class Flow {
  readonly paths: PathFlow[][];
  /** Per lane, and after `addJunctions` per resource. */
  prices: Float64Array;
  load: Float64Array;
  private readonly capacity: Float64Array;
  private readonly problem: Problem;
  private readonly channels: number | undefined;
  private readonly sources: RequestGroup[];
  private readonly trees: GroupTrees;
  private readonly multipliers: Float64Array;
  /** Per resource, the growth of the logarithm of its price per lightpath. */
  private readonly steepness: Float64Array;
  private readonly arcCost: Float64Array<ArrayBuffer>;
  /** Per resource: scratch for the difference in load between two paths. */
  private readonly change: Int32Array;
  private readonly mayBlock: boolean;
  /** Per lane: its length in average links, if lengths count; and per resource, that with the cost of a hop. */
  private readonly laneLength: Float64Array;
  private readonly fixedCost: Float64Array;
  private hopCost = 0;

  constructor(problem: Problem, channels?: number, arcLength?: Float64Array) {
    const { network, requests } = problem;
    this.problem = problem;
    this.channels = channels;
    this.mayBlock = channels !== undefined && !arcLength;
    const meanLength = arcLength ? sumOver(network.outArcs, arcLength) / network.outArcs.length : 1;
    this.laneLength = Float64Array.from(
      network.fibres,
      (_, lane) => (arcLength?.[lane << network.laneShift] ?? 0) / meanLength,
    );
    this.capacity = resourceCapacities(network);
    this.fixedCost = new Float64Array(this.capacity.length);
    this.paths = requests.map(() => []);
    this.sources = groupBySource(requests);
    this.trees = new GroupTrees(problem);
    this.prices = new Float64Array(network.laneCount);
    this.load = new Float64Array(network.laneCount);
    this.steepness = new Float64Array(this.capacity.length);
    this.arcCost = new Float64Array(network.arcCount);
    this.change = new Int32Array(this.capacity.length);
    this.multipliers = this.firstMultipliers();
  }

  /** Puts every request on a route with the fewest hops, the less loaded of equals. */
  *start(): Search {
    const { network, requests, lightpathCount, closures } = this.problem;
    const { load, arcCost, trees } = this;
    const { laneShift, fibres } = network;
    for (const group of this.sources) {
      for (const arc of group.isFirstOfSource ? network.outArcs : [])
        arcCost[arc] =
          this.laneLength[arc >> laneShift] ||
          1 + load[arc >> laneShift] / fibres[arc >> laneShift] / lightpathCount / 4;
      trees.growFor(group, arcCost);
      for (const index of group.indexes) {
        const { count, protection, routes } = requests[index];
        const path = this.pathOf(requests[index], (!protection && trees.routesOf(requests[index])) || routes!);
        path.amount = count;
        path.steps.forEach((arc, hop) => (load[arc >> laneShift] += count * (path.widths?.[hop] ?? 1)));
        this.paths[index] = this.mayBlock
          ? [path, { steps: [], hops: 0, workingHops: 0, widths: undefined, amount: 0 }]
          : [path];
      }
      yield;
    }
    // Which reserved wavelengths count depends on how many are used, which can only be estimated.
    const wavelengths = this.channels ?? Math.max(this.highestLoad(), this.problem.lockedWavelengths);
    for (const closure of closures) if (closure.wavelength < wavelengths) load[closure.lane] += closure.fibres;
  }

  get hasJunctions(): boolean {
    return this.load.length > this.problem.network.laneCount;
  }

  /** Prices the junctions too from now on, if one needs more wavelengths than these. Says whether it has begun to. */
  *addJunctionsAbove(wavelengths: number): Search<boolean> {
    const { capacity, problem } = this;
    const { laneCount } = problem.network;
    if (this.hasJunctions || !capacity.subarray(laneCount).some(Boolean)) return false;
    const load = Float64Array.from([...this.load, ...lockedThrough(problem)]);
    yield* this.visitPaths((path) =>
      this.visitJunctions(path, (resource, width) => (load[resource] += width * path.amount)),
    );
    const isCrowded = (passing: number, resource: number): boolean =>
      resource >= laneCount && capacity[resource] > 0 && passing > wavelengths * capacity[resource];
    if (!load.some(isCrowded)) return false;
    yield* this.visitPaths((path) => this.appendJunctions(path));
    this.load = load;
    this.prices = load.map((_, resource) => this.prices[resource] ?? 0);
    this.multipliers.set(this.firstMultipliers());
    return true;
  }

  /** The most wavelengths that any resource needs. Unless flow is blocked, no prices prove more. */
  highestLoad(): number {
    const { capacity } = this;
    return this.load.reduce(
      (highest, load, resource) => (capacity[resource] > 0 ? Math.max(highest, load / capacity[resource]) : highest),
      0,
    );
  }

  /** The lightpaths on blocked paths or above the channel limit. No prices prove that more must be blocked. */
  uncarried(): number {
    const { capacity, load, problem } = this;
    const excessOf = (resource: number): number =>
      capacity[resource] > 0 ? Math.max(0, load[resource] - problem.channels * capacity[resource]) : 0;
    const excess = load.reduce((sum, _, resource) => sum + excessOf(resource), 0);
    return this.paths.reduce((sum, paths) => sum + (paths.find(isBlocked)?.amount ?? 0), excess);
  }

  /** The load of all lanes together. */
  totalHops(): number {
    return this.load.subarray(0, this.problem.network.laneCount).reduce((sum, load) => sum + load, NEGLIGIBLE);
  }

  /** The price of an average hop. */
  meanPrice(prices = this.prices): number {
    return prices.reduce((sum, price, resource) => sum + this.load[resource] * price, 0) / this.totalHops();
  }

  /** The sum over all paths of their amount times their length. */
  total(arcLength: Float64Array): number {
    return this.paths
      .flat()
      .reduce((sum, path) => sum + path.amount * sumOver(routesOfPath(path).flat(), arcLength), 0);
  }

  /** Per lane, what a lightpath pays there: its price, with its share of its ends', and its length. */
  laneCosts(): Float64Array {
    return spreadOverLanes(this.problem.network, this.prices).map((price, lane) => price + this.laneLength[lane]);
  }

  *round(priceFunction: PriceFunction): Search {
    this.reprice(priceFunction);
    for (const group of this.sources) {
      this.reroute(group);
      yield;
    }
  }

  /** Makes the present prices the base that later rounds correct. */
  foldPricesIntoMultipliers(): void {
    const scale = this.channels ? 1 : this.prices.reduce((highest, price) => Math.max(highest, price), 0);
    this.prices.forEach((price, lane) => (this.multipliers[lane] = Math.max(price / scale, LEAST_MULTIPLIER)));
  }

  private firstMultipliers(): Float64Array {
    return this.capacity.map((capacity) => (this.channels ? FIRST_CAPACITATED_MULTIPLIER : 1 / (capacity || 1)));
  }

  private *visitPaths(visit: (path: PathFlow) => void): Search {
    for (const { indexes } of this.sources) {
      for (const index of indexes) this.paths[index].forEach(visit);
      yield;
    }
  }

  private visitJunctions(
    { steps, hops, workingHops, widths }: PathFlow,
    visit: (resource: number, width: number) => void,
  ): void {
    const { head, laneCount } = this.problem.network;
    for (let hop = 1; hop < hops; hop++) {
      const resource = laneCount + head[steps[hop] ^ 1];
      if (hop !== workingHops && this.capacity[resource] > 0) visit(resource, widths?.[hop] ?? 1);
    }
  }

  private appendJunctions(path: PathFlow): void {
    const steps: number[] = [];
    this.visitJunctions(path, (resource, width) => {
      steps.push(resource << this.problem.network.laneShift);
      path.widths?.push(width);
    });
    path.steps = path.steps.concat(steps);
  }

  private reprice({ sharpness, hopShare }: PriceFunction): void {
    const level = this.channels ?? this.highestLoad();
    this.load.forEach((load, resource) => {
      if (this.capacity[resource] === 0) return;
      this.steepness[resource] = sharpness / (level * this.capacity[resource]);
      const exponent = this.steepness[resource] * load - sharpness;
      this.prices[resource] = this.multipliers[resource] * Math.exp(Math.min(exponent, WIDEST_EXPONENT));
    });
    this.hopCost =
      hopShare * (this.channels ? Math.min(this.meanPrice(), FIRST_CAPACITATED_MULTIPLIER) : this.meanPrice());
    this.laneLength.forEach((length, lane) => (this.fixedCost[lane] = length + this.hopCost));
  }

  /** The requests of one source share a tree of cheapest routes. */
  private reroute(group: RequestGroup): void {
    const { network, requests } = this.problem;
    const { arcCost, prices, fixedCost } = this;
    for (let arc = 0; group.isFirstOfSource && arc < arcCost.length; arc++)
      arcCost[arc] = prices[arc >> network.laneShift] + fixedCost[arc >> network.laneShift];
    if (group.isFirstOfSource) addJunctionPrices(network, prices, group.source, arcCost);
    this.trees.growFor(group, arcCost);
    for (const index of group.indexes) {
      this.addCheapestPath(requests[index], this.paths[index]);
      if (this.paths[index].length > 1) this.equalise(this.paths[index]);
    }
  }

  private addCheapestPath(request: Request, paths: PathFlow[]): void {
    const { arcCost, trees } = this;
    let toBeat = Infinity;
    for (const path of paths) if (!isBlocked(path)) toBeat = Math.min(toBeat, paidOn(path, arcCost));
    toBeat = toBeat * (1 - NEGLIGIBLE) - LEAST_SAVING * this.hopCost;
    if (trees.costOf(request) >= toBeat) return;
    const routes = trees.routesOf(request);
    const path = routes && this.pathOf(request, routes);
    // A route is dearer than the tree's cost where the cheapest walk has a loop.
    if (path && paidOn(path, arcCost) < toBeat) paths.push(path);
  }

  /** With no flow on it yet, and on a flexible grid in the modes that are cheapest at the present costs. */
  private pathOf({ rule }: Request, routes: number[][]): PathFlow {
    const { design, isFlexible } = this.problem;
    const widthsOn = (arcs: number[]): number[] =>
      equipRoute(
        design,
        rule.transmissions,
        { arcs },
        arcs.map((arc) => this.arcCost[arc]),
      )!.flatMap(({ start, end, width }) => Array<number>(end - start).fill(width));
    const widths = isFlexible ? routes.flatMap(widthsOn) : undefined;
    const steps = routes.length === 1 ? routes[0] : routes[0].concat(routes[1]);
    const path = { steps, hops: steps.length, workingHops: routes[0].length, widths, amount: 0 };
    if (this.hasJunctions) this.appendJunctions(path);
    return path;
  }

  /** Moves flow from every path towards the cheapest, and forgets the paths that this empties. */
  private equalise(paths: PathFlow[]): void {
    let cheapest = paths[0];
    let lowest = Infinity;
    for (const path of paths) {
      const cost = this.costOf(path);
      if (cost >= lowest) continue;
      cheapest = path;
      lowest = cost;
    }
    // Flow can come back from the blocked path only if there is a route to come back to, so none is forgotten.
    const forgets = !isBlocked(cheapest);
    let kept = 0;
    for (const path of paths) {
      if (path !== cheapest && path.amount > 0) this.shift(path, cheapest);
      if (!forgets || path.amount > 0 || path === cheapest || isBlocked(path)) paths[kept++] = path;
    }
    if (kept < paths.length) paths.length = kept;
  }

  private costOf(path: PathFlow): number {
    const { laneShift } = this.problem.network;
    let cost = isBlocked(path) ? 1 : 0;
    const { steps, widths } = path;
    for (let step = 0; step < steps.length; step++) {
      const resource = steps[step] >> laneShift;
      cost += (widths ? widths[step] : 1) * (this.prices[resource] + this.fixedCost[resource]);
    }
    return cost;
  }

  /** One Newton step on the logarithm of the ratio between the costs of the resources that the two do not share. */
  private shift(from: PathFlow, to: PathFlow): void {
    const { change, prices, steepness, fixedCost } = this;
    const { laneShift } = this.problem.network;
    for (let at = 0; at < from.steps.length; at++) change[from.steps[at] >> laneShift] -= from.widths?.[at] ?? 1;
    for (let at = 0; at < to.steps.length; at++) change[to.steps[at] >> laneShift] += to.widths?.[at] ?? 1;

    let saved = isBlocked(from) ? 1 : 0;
    let savedSlope = 0;
    for (const step of from.steps) {
      const resource = step >> laneShift;
      if (change[resource] >= 0) continue;
      saved -= change[resource] * (prices[resource] + fixedCost[resource]);
      savedSlope += change[resource] * change[resource] * prices[resource] * steepness[resource];
    }
    let spent = isBlocked(to) ? 1 : 0;
    let spentSlope = 0;
    let steepest = 0;
    for (const step of to.steps) {
      const resource = step >> laneShift;
      if (change[resource] <= 0) continue;
      spent += change[resource] * (prices[resource] + fixedCost[resource]);
      spentSlope += change[resource] * change[resource] * prices[resource] * steepness[resource];
      steepest = Math.max(steepest, change[resource] * steepness[resource]);
    }
    const newtonStep = saved > spent ? Math.log(saved / spent) / (savedSlope / saved + spentSlope / spent) : 0;
    // A resource that is nearly free says little about how dear it would become, so no step may raise it by much.
    const amount = Math.min(from.amount, newtonStep || 0, 2 / steepest);

    from.amount -= amount;
    to.amount += amount;
    this.carry(from, amount);
    this.carry(to, amount);
  }

  private carry(path: PathFlow, amount: number): void {
    const { change, prices, load, steepness } = this;
    const { laneShift } = this.problem.network;
    // Most resources are equally steep, so one `exp` usually serves the whole path.
    let exponent = 0;
    let factor = 1;
    for (const step of path.steps) {
      const resource = step >> laneShift;
      if (change[resource] === 0) continue;
      const added = change[resource] * amount;
      if (added * steepness[resource] !== exponent) factor = Math.exp((exponent = added * steepness[resource]));
      load[resource] += added;
      prices[resource] *= factor;
      change[resource] = 0;
    }
  }
}
