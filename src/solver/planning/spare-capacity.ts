import { placeReader, type Placed } from '../../model/plan/assignment.ts';
import type { Design, Lightpath } from '../../model/design.ts';
import type { Segment } from '../../model/plan/segment.ts';
import { FreeRouteFinder, type FreeRouteQuery } from '../packing/free-route.ts';
import { Occupancy, WORD_BITS } from '../packing/occupancy.ts';
import { compileProblem, type Problem } from '../problem.ts';
import { RouteEnumerator } from '../routing/enumerator.ts';

/** Steps that one listing of routes may take. */
const MOST_STEPS = 20_000;

/** A segment with the wavelengths, from 0, that are free all along it. */
export interface FreeSegment extends Segment {
  wavelengths: number[];
}

/** What a valid plan leaves free, and the routes through it. */
export class SpareCapacity {
  readonly problem: Problem;
  readonly occupancy: Occupancy;
  readonly placesOf: ReturnType<typeof placeReader>;
  private readonly finder: FreeRouteFinder;

  constructor(design: Design, lightpaths: readonly Lightpath[]) {
    this.problem = compileProblem({ ...design, demands: [], plan: undefined, outdated: undefined });
    this.occupancy = new Occupancy(this.problem);
    this.finder = new FreeRouteFinder(this.problem, this.occupancy);
    this.placesOf = placeReader(design);
    for (const route of lightpaths.flatMap(this.placesOf)) this.occupancy.take(route);
  }

  /** A short route with room. It converts only if no single wavelength gets through. */
  find(query: FreeRouteQuery): Placed | undefined {
    const plain = this.finder.find(query);
    if (plain || !this.problem.network.converter.includes(1)) return plain;
    const [arcs] = this.routes(query);
    if (!arcs) return undefined;
    const segments = this.freeSegments(arcs, query.wavelengths);
    const wavelength = segments.flatMap(({ start, end, wavelengths }) => Array(end - start).fill(wavelengths[0]));
    return { arcs, wavelength };
  }

  /** Allowed routes that have room, fewest hops first. */
  routes(query: FreeRouteQuery): Generator<number[]> {
    const { network } = this.problem;
    const freeOn: bigint[] = [];
    /** After each hop so far, a bit for each wavelength that has been free since the last converter. */
    const freeAfter = [-1n];
    return new RouteEnumerator(network, MOST_STEPS).byHops(query, (arcs) => {
      const arc = arcs.at(-1)!;
      const arriving = network.converter[network.head[arc ^ 1]] ? -1n : freeAfter[arcs.length - 1];
      freeAfter[arcs.length] = arriving & (freeOn[arc] ??= this.freeBits(arc, query.wavelengths));
      return freeAfter[arcs.length] !== 0n && query.arcCost?.[arc] !== Infinity;
    });
  }

  /** Cuts a route at its converters, and lists those of the first `wavelengths` that are free on each segment. */
  freeSegments(arcs: readonly number[], wavelengths: number): FreeSegment[] {
    return this.problem.network.segmentsOf(arcs).map((segment) => {
      const fits = (wavelength: number): boolean => this.occupancy.fits(arcs, segment, wavelength);
      return { ...segment, wavelengths: [...Array(wavelengths).keys()].filter(fits) };
    });
  }

  private freeBits(arc: number, wavelengths: number): bigint {
    let bits = 0n;
    for (let word = 0; word * WORD_BITS < wavelengths; word++) {
      bits |= BigInt(this.occupancy.freeWord(arc, word) >>> 0) << BigInt(word * WORD_BITS);
    }
    return BigInt.asUintN(wavelengths, bits);
  }
}
