import { equipRoute } from '../../model/optics/regeneration.ts';
import type { Placed } from '../../model/plan/assignment.ts';
import type { Segment } from '../../model/plan/segment.ts';
import type { Problem, Request } from '../problem.ts';
import { RouteEnumerator, type PrefixTest } from '../routing/enumerator.ts';
import { sumOver } from '../routing/network.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { RouteFlood, type FreeRouteQuery } from './route-flood.ts';
import type { Occupancy } from './occupancy.ts';

/** Steps that a listing of routes may take, and a search for a shorter one, which runs for every lightpath. */
const LISTING_STEPS = 20_000;
const SHORTENING_STEPS = 400;
const LEAST_SAVING = 1e-9;

/** A segment with the wavelengths, from 0, that are free all along it. */
export interface FreeSegment extends Segment {
  wavelengths: number[];
}

/** The allowed routes through what an occupancy leaves free. */
export class FreeRoutes {
  readonly flood: RouteFlood;
  private readonly problem: Problem;
  private readonly occupancy: Occupancy;
  private readonly enumerator: RouteEnumerator;
  private readonly lengthsTo: Float64Array[] = [];

  constructor(problem: Problem, occupancy: Occupancy) {
    this.problem = problem;
    this.occupancy = occupancy;
    this.flood = new RouteFlood(problem, occupancy);
    this.enumerator = new RouteEnumerator(problem.network);
  }

  /** A short route with room. It converts only if no single wavelength gets through. */
  find(query: FreeRouteQuery): Placed | undefined {
    const plain = this.flood.find(query);
    if (plain || !this.problem.network.converter.includes(1)) return plain;
    const [arcs] = this.list(query);
    return arcs && this.fitConverting(arcs, query.wavelengths);
  }

  /** Routes that have room, fewest hops first. */
  list(query: FreeRouteQuery): Generator<number[]> {
    return new RouteEnumerator(this.problem.network, LISTING_STEPS).byHops(query, this.roomTest(query));
  }

  /** Cuts a route at its converters, and lists those of the first `wavelengths` that are free on each segment. */
  segmentsOf(arcs: readonly number[], wavelengths: number): FreeSegment[] {
    return this.problem.network.segmentsOf(arcs).map((segment) => {
      const fits = (wavelength: number): boolean => this.occupancy.fits(arcs, segment, wavelength);
      return { ...segment, wavelengths: [...Array(wavelengths).keys()].filter(fits) };
    });
  }

  /** Lays a route on the lowest wavelengths with room, changing wavelength only where it must. */
  fit(demand: number, arcs: number[], wavelengths: number): Placed | undefined {
    const { design, network, costs } = this.problem;
    const whole = this.fitSegments(arcs, [{ start: 0, end: arcs.length, width: 1 }], wavelengths);
    if (whole || !network.converter.includes(1)) return whole;
    const regenerated = costs.regeneratorCost > 0 && equipRoute(design, design.demands[demand], { arcs });
    return (regenerated && this.fitSegments(arcs, regenerated, wavelengths)) || this.fitConverting(arcs, wavelengths);
  }

  /** By branch and bound, the cheapest route with room that costs less than `toBeat`. */
  findCheaper(query: FreeRouteQuery & Pick<Request, 'demand'>, toBeat: number): Placed | undefined {
    const { network, costs } = this.problem;
    const lengthToGo = this.lengthsFrom(query.target);
    const hasRoom = this.roomTest(query);
    let cheapest: Placed | undefined;
    // A longer route seldom needs fewer regenerators, so only shorter ones are looked for.
    const lengthIn = (cost: number): number => (costs.regeneratorCost > 0 ? cost % costs.regeneratorCost : cost);
    const isPromising: PrefixTest = (arcs) => {
      const least = sumOver(arcs, costs.arcLength) + lengthToGo[network.head[arcs.at(-1)!]];
      return least < lengthIn(toBeat) * (1 - LEAST_SAVING) && hasRoom(arcs);
    };
    this.enumerator.stepsLeft = SHORTENING_STEPS;
    for (const arcs of this.enumerator.within(query, Infinity, isPromising)) {
      const route = this.fit(query.demand, arcs, query.wavelengths);
      const cost = route ? costs.of(query.demand, route) : Infinity;
      if (cost < toBeat * (1 - LEAST_SAVING)) [cheapest, toBeat] = [route, cost];
    }
    return cheapest;
  }

  private lengthsFrom(root: number): Float64Array {
    const { network, costs } = this.problem;
    if (this.lengthsTo[root]) return this.lengthsTo[root];
    const tree = new RouteTree(network).grow(root, costs.arcLength);
    return (this.lengthsTo[root] = Float64Array.from({ length: network.nodeCount }, (_, node) => tree.costTo(node)));
  }

  /** Whether some wavelength has been free since the last converter. */
  private roomTest({ wavelengths, arcCost }: FreeRouteQuery): PrefixTest {
    const { converter, head } = this.problem.network;
    const usable = this.occupancy.bitsBelow(wavelengths);
    const freeAfter = [usable];
    return (arcs) => {
      const arc = arcs.at(-1)!;
      if (arcCost?.[arc] === Infinity) return false;
      const arriving = converter[head[arc ^ 1]] ? usable : freeAfter[arcs.length - 1];
      const leaving = (freeAfter[arcs.length] ??= usable.slice());
      const full = this.occupancy.fullBits(arc, usable.length);
      let anyFree = 0;
      for (let word = 0; word < usable.length; word++) anyFree |= leaving[word] = arriving[word] & ~full[word];
      return anyFree !== 0;
    };
  }

  /** Keeps each wavelength for as long as it has room. */
  private fitConverting(arcs: number[], wavelengths: number): Placed | undefined {
    const joined: Segment[] = [];
    for (const segment of this.problem.network.segmentsOf(arcs)) {
      const last = joined.at(-1);
      if (last && this.occupancy.firstFit(arcs.slice(last.start, segment.end)) < wavelengths) last.end = segment.end;
      else joined.push(segment);
    }
    return this.fitSegments(arcs, joined, wavelengths);
  }

  private fitSegments(arcs: number[], segments: readonly Segment[], wavelengths: number): Placed | undefined {
    const wavelength = Array<number>(arcs.length);
    for (const { start, end } of segments) {
      const lowest = this.occupancy.firstFit(arcs.slice(start, end));
      if (lowest >= wavelengths) return undefined;
      wavelength.fill(lowest, start, end);
    }
    return { arcs, wavelength };
  }
}
