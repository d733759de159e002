import { equipRoute } from '../../model/optics/regeneration.ts';
import type { Search } from '../pace.ts';
import type { Problem, Request } from '../problem.ts';
import { sumOver } from '../routing/network.ts';
import { groupBySource, type RequestGroup } from '../routing/requests.ts';
import { RouteTree } from '../routing/route-tree.ts';

/** Part of a request's lightpaths on one route. A protected request's is a pair, the backup after the working. */
export interface PathFlow {
  arcs: number[];
  workingHops: number;
  /** Per hop, on a flexible grid. */
  widths: number[] | undefined;
  amount: number;
}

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
  /** Per lane. */
  readonly prices: Float64Array;
  readonly load: Float64Array;
  private readonly problem: Problem;
  private readonly channels: number | undefined;
  private readonly sources: RequestGroup[];
  private readonly tree: RouteTree;
  private readonly multipliers: Float64Array;
  /** Per lane, the growth of the logarithm of its price per lightpath. */
  private readonly steepness: Float64Array;
  private readonly arcCost: Float64Array<ArrayBuffer>;
  /** Per lane: scratch for the difference in load between two paths. */
  private readonly change: Int32Array;
  private readonly mayBlock: boolean;
  /** Per lane: its length in average links, if lengths count; and that with the cost of a hop. */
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
    this.fixedCost = this.laneLength.slice();
    this.paths = requests.map(() => []);
    this.sources = groupBySource(requests);
    this.tree = new RouteTree(network);
    this.prices = new Float64Array(network.laneCount);
    this.load = new Float64Array(network.laneCount);
    this.steepness = new Float64Array(network.laneCount);
    this.arcCost = new Float64Array(network.arcCount);
    this.change = new Int32Array(network.laneCount);
    this.multipliers = Float64Array.from(network.fibres, (fibres) =>
      channels ? FIRST_CAPACITATED_MULTIPLIER : 1 / (fibres || 1),
    );
  }

  /** Puts every request on a route with the fewest hops, the less loaded of equals. */
  *start(): Search {
    const { network, requests, lightpathCount, closures } = this.problem;
    const { load, arcCost, tree } = this;
    const { laneShift, fibres } = network;
    for (const group of this.sources) {
      for (const arc of group.isFirstOfSource ? network.outArcs : [])
        arcCost[arc] =
          this.laneLength[arc >> laneShift] ||
          1 + load[arc >> laneShift] / fibres[arc >> laneShift] / lightpathCount / 4;
      tree.growFor(group, arcCost);
      for (const index of group.indexes) {
        const { target, count, protection, routes } = requests[index];
        const route = protection ? undefined : tree.routeTo(target);
        const path = this.pathOf(requests[index], route ? [route] : routes!);
        path.amount = count;
        path.arcs.forEach((arc, hop) => (load[arc >> laneShift] += count * (path.widths?.[hop] ?? 1)));
        this.paths[index] = this.mayBlock ? [path, { arcs: [], workingHops: 0, widths: undefined, amount: 0 }] : [path];
      }
      yield;
    }
    // Which reserved wavelengths count depends on how many are used, which can only be estimated.
    const wavelengths = this.channels ?? Math.max(this.highestLoad(), this.problem.lockedWavelengths);
    for (const closure of closures) if (closure.wavelength < wavelengths) load[closure.lane] += closure.fibres;
  }

  /** The most lightpaths per fibre on any lane. Unless flow is blocked, no prices prove more. */
  highestLoad(): number {
    const { fibres } = this.problem.network;
    return this.load.reduce(
      (highest, load, lane) => (fibres[lane] > 0 ? Math.max(highest, load / fibres[lane]) : highest),
      0,
    );
  }

  /** The lightpaths on blocked paths or above the channel limit. No prices prove that more must be blocked. */
  uncarried(): number {
    const { network, channels } = this.problem;
    const excess = this.load.reduce((sum, load, lane) => sum + Math.max(0, load - channels * network.fibres[lane]), 0);
    return this.paths.reduce((sum, paths) => sum + (paths.find(isBlocked)?.amount ?? 0), excess);
  }

  /** The price of an average hop. */
  meanPrice(prices = this.prices): number {
    const paid = this.load.reduce((sum, load, lane) => sum + load * prices[lane], 0);
    return paid / this.load.reduce((sum, load) => sum + load, NEGLIGIBLE);
  }

  /** The sum over all paths of their amount times their length. */
  total(arcLength: Float64Array): number {
    return this.paths.flat().reduce((sum, { arcs, amount }) => sum + amount * sumOver(arcs, arcLength), 0);
  }

  /** Per lane, what a lightpath pays there: its price and its length. */
  laneCosts(): Float64Array {
    return this.prices.map((price, lane) => price + this.laneLength[lane]);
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

  private reprice({ sharpness, hopShare }: PriceFunction): void {
    const level = this.channels ?? this.highestLoad();
    this.problem.network.fibres.forEach((fibres, lane) => {
      if (fibres === 0) return;
      this.steepness[lane] = sharpness / (level * fibres);
      const exponent = this.steepness[lane] * this.load[lane] - sharpness;
      this.prices[lane] = this.multipliers[lane] * Math.exp(Math.min(exponent, WIDEST_EXPONENT));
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
    this.tree.growFor(group, arcCost);
    for (const index of group.indexes) {
      this.addCheapestPath(requests[index], this.paths[index]);
      if (this.paths[index].length > 1) this.equalise(this.paths[index]);
    }
  }

  private addCheapestPath(request: Request, paths: PathFlow[]): void {
    const { arcCost, tree } = this;
    let toBeat = Infinity;
    for (const path of paths) if (!isBlocked(path)) toBeat = Math.min(toBeat, paidOn(path, arcCost));
    toBeat = toBeat * (1 - NEGLIGIBLE) - LEAST_SAVING * this.hopCost;
    if (!request.protection && tree.costTo(request.target) >= toBeat) return;
    const routes = request.protection ? this.problem.pairs.cheap(request, arcCost) : [tree.routeTo(request.target)];
    const path = routes?.[0] && this.pathOf(request, routes as number[][]);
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
    return { arcs: routes.length === 1 ? routes[0] : routes.flat(), workingHops: routes[0].length, widths, amount: 0 };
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
    const { arcs, widths } = path;
    for (let hop = 0; hop < arcs.length; hop++) {
      const lane = arcs[hop] >> laneShift;
      cost += (widths ? widths[hop] : 1) * (this.prices[lane] + this.fixedCost[lane]);
    }
    return cost;
  }

  /** One Newton step on the logarithm of the ratio between the costs of the lanes that the two do not share. */
  private shift(from: PathFlow, to: PathFlow): void {
    const { change, prices, steepness, fixedCost } = this;
    const { laneShift } = this.problem.network;
    for (let hop = 0; hop < from.arcs.length; hop++) change[from.arcs[hop] >> laneShift] -= from.widths?.[hop] ?? 1;
    for (let hop = 0; hop < to.arcs.length; hop++) change[to.arcs[hop] >> laneShift] += to.widths?.[hop] ?? 1;

    let saved = isBlocked(from) ? 1 : 0;
    let savedSlope = 0;
    for (const arc of from.arcs) {
      const lane = arc >> laneShift;
      if (change[lane] >= 0) continue;
      saved -= change[lane] * (prices[lane] + fixedCost[lane]);
      savedSlope += change[lane] * change[lane] * prices[lane] * steepness[lane];
    }
    let spent = isBlocked(to) ? 1 : 0;
    let spentSlope = 0;
    let steepest = 0;
    for (const arc of to.arcs) {
      const lane = arc >> laneShift;
      if (change[lane] <= 0) continue;
      spent += change[lane] * (prices[lane] + fixedCost[lane]);
      spentSlope += change[lane] * change[lane] * prices[lane] * steepness[lane];
      steepest = Math.max(steepest, change[lane] * steepness[lane]);
    }
    const step = saved > spent ? Math.log(saved / spent) / (savedSlope / saved + spentSlope / spent) : 0;
    // A lane that is nearly free says little about how dear it would become, so no step may raise it by much.
    const amount = Math.min(from.amount, step || 0, 2 / steepest);

    from.amount -= amount;
    to.amount += amount;
    this.carry(from, amount);
    this.carry(to, amount);
  }

  private carry(path: PathFlow, amount: number): void {
    const { change, prices, load, steepness } = this;
    const { laneShift } = this.problem.network;
    // Most lanes are equally steep, so one `exp` usually serves the whole path.
    let exponent = 0;
    let factor = 1;
    for (const arc of path.arcs) {
      const lane = arc >> laneShift;
      if (change[lane] === 0) continue;
      const added = change[lane] * amount;
      if (added * steepness[lane] !== exponent) factor = Math.exp((exponent = added * steepness[lane]));
      load[lane] += added;
      prices[lane] *= factor;
      change[lane] = 0;
    }
  }
}

function paidOn({ arcs, widths }: PathFlow, arcCost: Float64Array): number {
  return widths ? arcs.reduce((sum, arc, hop) => sum + widths[hop] * arcCost[arc], 0) : sumOver(arcs, arcCost);
}

export function isBlocked(path: PathFlow): boolean {
  return path.arcs.length === 0;
}

/** The path's route, or its working route and backup. */
export function routesOfPath({ arcs, workingHops }: PathFlow): number[][] {
  return workingHops === arcs.length ? [arcs] : [arcs.slice(0, workingHops), arcs.slice(workingHops)];
}
