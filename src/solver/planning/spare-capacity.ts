import { arcReader } from '../../model/plan/assignment.ts';
import { byId, type Design, type Hop, type Lightpath } from '../../model/design.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { FreeRouteFinder, type FreeRouteQuery } from '../packing/free-route.ts';
import { Occupancy, WORD_BITS, type Placed } from '../packing/occupancy.ts';
import { compileProblem, type Problem } from '../problem.ts';
import { KM_TOLERANCE } from '../routing/route-tree.ts';

/** Partial routes that one listing may extend. */
const MOST_STEPS = 5000;

/** The hops from `first` up to `end` lie between converters, and share one of `wavelengths`, which count from 0. */
export interface Stretch {
  first: number;
  end: number;
  wavelengths: number[];
}

interface PartialRoute {
  arcs: number[];
  km: number;
  /** One bit for each wavelength that is free since the last converter. */
  free: bigint;
}

/** What a valid plan leaves free, and the routes through it. */
export class SpareCapacity {
  readonly problem: Problem;
  readonly occupancy: Occupancy;
  private readonly finder: FreeRouteFinder;
  private readonly arcsOf: ReturnType<typeof arcReader>;
  private readonly design: Design;

  constructor(design: Design, lightpaths: readonly Lightpath[]) {
    this.design = design;
    this.problem = compileProblem({ ...design, demands: [], plan: undefined, outdated: undefined });
    this.occupancy = new Occupancy(this.problem);
    this.finder = new FreeRouteFinder(this.problem, this.occupancy);
    this.arcsOf = arcReader(design);
    for (const lightpath of lightpaths) {
      for (const hops of routesOf(lightpath)) this.occupancy.take(this.placed(lightpath, hops));
    }
  }

  placed({ demand }: Lightpath, hops: readonly Hop[]): Placed {
    const arcs = this.arcsOf(byId(this.design.demands).get(demand)!.from, hops);
    return { arcs, wavelength: hops.map((hop) => hop.wavelength - 1) };
  }

  endsOf({ demand }: Lightpath): { source: number; target: number } {
    const { from, to } = byId(this.design.demands).get(demand)!;
    const { indexOfNode } = this.problem.network;
    return { source: indexOfNode.get(from)!, target: indexOfNode.get(to)! };
  }

  /** A short route with room. It converts only if no single wavelength gets through. */
  find(query: FreeRouteQuery): Placed | undefined {
    const plain = this.finder.find(query);
    if (plain || !this.problem.network.converter.includes(1)) return plain;
    const [arcs] = this.routes(query);
    if (!arcs) return undefined;
    const stretches = this.stretches(arcs, query.wavelengths);
    return {
      arcs,
      wavelength: stretches.flatMap(({ first, end, wavelengths }) => Array(end - first).fill(wavelengths[0])),
    };
  }

  /** Routes that have room and keep to the limits, fewest hops first. */
  *routes({ source, target, maxHops, wavelengths, arcCost }: FreeRouteQuery): Generator<number[]> {
    const { network, maxKm } = this.problem;
    const { head, firstOut, outArcs, converter } = network;
    const hopsLeft = network.hopsFrom(target);
    const freeOn: bigint[] = [];
    /** By the fewest hops in which each could end. */
    const waiting: (PartialRoute[] | undefined)[] = [[{ arcs: [], km: 0, free: -1n }]];
    for (let hops = 0, steps = 0; hops < waiting.length; hops++) {
      for (let route; steps++ < MOST_STEPS && (route = waiting[hops]?.pop());) {
        const node = route.arcs.length > 0 ? head[route.arcs.at(-1)!] : source;
        if (node === target) yield route.arcs;
        for (const arc of node === target ? [] : outArcs.subarray(firstOut[node], firstOut[node + 1])) {
          const [next, km] = [head[arc], route.km + network.km[arc]];
          const least = route.arcs.length + 1 + hopsLeft[next];
          if (least > maxHops || km > maxKm + KM_TOLERANCE || arcCost?.[arc] === Infinity) continue;
          if (next === source || route.arcs.some((passed) => head[passed] === next)) continue;
          const free = (converter[node] ? -1n : route.free) & (freeOn[arc] ??= this.freeBits(arc, wavelengths));
          if (free !== 0n) (waiting[least] ??= []).push({ arcs: [...route.arcs, arc], km, free });
        }
      }
    }
  }

  /** Cuts a route at its converters, and lists those of the first `wavelengths` that are free on each part. */
  stretches(arcs: readonly number[], wavelengths: number): Stretch[] {
    const { head, converter } = this.problem.network;
    const ends = [...arcs.keys()].filter((hop) => hop === arcs.length - 1 || converter[head[arcs[hop]]]);
    return ends.map((last, index) => {
      const first = index === 0 ? 0 : ends[index - 1] + 1;
      const isFree = (wavelength: number): boolean =>
        arcs.slice(first, last + 1).every((arc) => this.occupancy.isFree(arc, wavelength));
      return { first, end: last + 1, wavelengths: [...Array(wavelengths).keys()].filter(isFree) };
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
