import type { Placed } from '../../model/plan/assignment.ts';
import type { Problem } from '../problem.ts';
import type { Connection } from '../routing/connection.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { lowestBit, WORD_BITS, type Occupancy } from './occupancy.ts';

export interface FreeRouteQuery extends Connection {
  /** Only wavelengths below this are used. */
  wavelengths: number;
  /** Arcs that are Infinity here are closed. */
  arcCost?: Float64Array;
}

/** Finds the route with fewest hops that has one wavelength free all the way: breadth first, 32 wavelengths at a time. */
export class RouteFlood {
  private readonly problem: Problem;
  private readonly occupancy: Occupancy;
  private readonly tree: RouteTree;
  /** Rows of one bit per wavelength, per node: those that have reached it, and those that did in this round and the last. */
  private reached = new Int32Array();
  private arriving = new Int32Array();
  private leaving = new Int32Array();

  constructor(problem: Problem, occupancy: Occupancy) {
    this.problem = problem;
    this.occupancy = occupancy;
    this.tree = new RouteTree(problem.network);
  }

  find(query: FreeRouteQuery): Placed | undefined {
    const wanted = this.occupancy.bitsBelow(query.wavelengths);
    // A wavelength's route may not be allowed, and then the search goes on without that wavelength.
    for (let wavelength; (wavelength = this.flood(query, wanted)) !== undefined;) {
      const arcs = this.routeOn(query, wavelength);
      if (arcs && arcs.length <= query.maxHops)
        return { arcs, wavelength: Array<number>(arcs.length).fill(wavelength) };
      wanted[wavelength >> 5] &= ~(1 << wavelength);
    }
    return undefined;
  }

  /** The lowest of the wanted wavelengths that reach the target first. */
  private flood({ source, target, maxHops, arcCost }: FreeRouteQuery, wanted: Int32Array): number | undefined {
    const { network } = this.problem;
    const { head, firstOut, outArcs, nodeCount } = network;
    const words = wanted.length;
    if (this.reached.length < nodeCount * words) {
      [this.reached, this.arriving, this.leaving] = [0, 1, 2].map(() => new Int32Array(nodeCount * words));
    }
    const clear = (rows: Int32Array, nodes: Iterable<number>): void => {
      for (const node of nodes) rows.fill(0, node * words, (node + 1) * words);
    };
    const hopsLeft = network.hopsFrom(target);
    this.reached.set(wanted, source * words);
    this.leaving.set(wanted, source * words);
    const touched = [source];
    let nodes = new Set(touched);
    for (let hops = 1; nodes.size > 0 && !nodes.has(target); hops++) {
      const nextNodes = new Set<number>();
      for (const node of nodes) {
        for (let out = firstOut[node]; out < firstOut[node + 1]; out++) {
          const arc = outArcs[out];
          const isOpen = hops + hopsLeft[head[arc]] <= maxHops && arcCost?.[arc] !== Infinity;
          if (isOpen && this.cross(arc, node * words, head[arc] * words, words)) nextNodes.add(head[arc]);
        }
      }
      clear(this.leaving, nodes);
      [this.leaving, this.arriving, nodes] = [this.arriving, this.leaving, nextNodes];
      touched.push(...nodes);
    }
    const arrived = this.reached.subarray(target * words, (target + 1) * words);
    const word = arrived.findIndex((bits) => bits !== 0);
    const wavelength = word < 0 ? undefined : word * WORD_BITS + lowestBit(arrived[word]);
    clear(this.leaving, nodes);
    clear(this.reached, touched);
    return wavelength;
  }

  /** Sends the wavelengths that have room along one arc, and says whether any is new at its far end. */
  private cross(arc: number, from: number, to: number, words: number): boolean {
    const { reached, arriving, leaving } = this;
    const full = this.occupancy.fullBits(arc, words);
    let anyNew = 0;
    for (let word = 0; word < words; word++) {
      const fresh = leaving[from + word] & ~full[word] & ~reached[to + word];
      arriving[to + word] |= fresh;
      reached[to + word] |= fresh;
      anyNew |= fresh;
    }
    return anyNew !== 0;
  }

  /** The route with fewest hops on one wavelength that the rule allows. */
  private routeOn({ source, target, rule, arcCost }: FreeRouteQuery, wavelength: number): number[] | undefined {
    const { network } = this.problem;
    const hopCost = new Float64Array(network.arcCount);
    for (const arc of network.outArcs) {
      hopCost[arc] = this.occupancy.isFree(arc, wavelength) && arcCost?.[arc] !== Infinity ? 1 : Infinity;
    }
    return this.tree.find({ source, target, rule: rule.anyHops }, hopCost);
  }
}
