import type { Problem } from '../problem.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { lowestBit, WORD_BITS, type Occupancy, type Placed } from './occupancy.ts';

export interface FreeRouteQuery {
  source: number;
  target: number;
  maxHops: number;
  /** Only wavelengths below this are used. */
  wavelengths: number;
  /** Arcs that are Infinity here are closed. */
  arcCost?: Float64Array;
}

/** Finds the route with fewest hops that has one wavelength free all the way: breadth first, 32 wavelengths at a time. */
export class FreeRouteFinder {
  private readonly problem: Problem;
  private readonly occupancy: Occupancy;
  private readonly tree: RouteTree;
  /** Per node, the wavelengths that have reached it, and those that did in the latest round. */
  private readonly reached: Int32Array;
  private readonly fresh: Int32Array;

  constructor(problem: Problem, occupancy: Occupancy) {
    this.problem = problem;
    this.occupancy = occupancy;
    this.tree = new RouteTree(problem.network);
    this.reached = new Int32Array(problem.network.nodeCount);
    this.fresh = new Int32Array(problem.network.nodeCount);
  }

  find(query: FreeRouteQuery): Placed | undefined {
    const fewestHops = this.problem.network.hopsFrom(query.target)[query.source];
    let best: Placed | undefined;
    let maxHops = query.maxHops;
    for (let word = 0; word * WORD_BITS < query.wavelengths && maxHops >= fewestHops; word++) {
      const count = query.wavelengths - word * WORD_BITS;
      // A wavelength's route may be out of reach, and then the search goes on without that wavelength.
      for (let wanted = count >= WORD_BITS ? -1 : ~(-1 << count); wanted !== 0;) {
        const arrived = this.flood(query, word, wanted, maxHops);
        if (arrived === 0) break;
        const wavelength = word * WORD_BITS + lowestBit(arrived);
        const arcs = this.routeOn(query, wavelength);
        if (arcs && arcs.length <= maxHops) {
          best = { arcs, wavelength: arcs.map(() => wavelength) };
          maxHops = arcs.length - 1;
        }
        wanted &= ~(1 << wavelength);
      }
    }
    return best;
  }

  /** The wavelengths of one word that reach the target first. */
  private flood({ source, target, arcCost }: FreeRouteQuery, word: number, wanted: number, maxHops: number): number {
    const { network } = this.problem;
    const { head, firstOut, outArcs } = network;
    const { reached, fresh, occupancy } = this;
    const hopsLeft = network.hopsFrom(target);
    reached.fill(0)[source] = wanted;
    let nodes = [source];
    let carried = [wanted];
    for (let hops = 1; nodes.length > 0 && reached[target] === 0; hops++) {
      const nextNodes: number[] = [];
      for (let place = 0; place < nodes.length; place++) {
        for (let out = firstOut[nodes[place]]; out < firstOut[nodes[place] + 1]; out++) {
          const arc = outArcs[out];
          const next = head[arc];
          if (hops + hopsLeft[next] > maxHops || arcCost?.[arc] === Infinity) continue;
          const arriving = carried[place] & occupancy.freeWord(arc, word) & ~reached[next];
          if (arriving === 0) continue;
          if (fresh[next] === 0) nextNodes.push(next);
          fresh[next] |= arriving;
          reached[next] |= arriving;
        }
      }
      nodes = nextNodes;
      carried = nodes.map((node) => fresh[node]);
      for (const node of nodes) fresh[node] = 0;
    }
    return reached[target];
  }

  /** The route with fewest hops on one wavelength that is within reach. */
  private routeOn({ source, target, arcCost }: FreeRouteQuery, wavelength: number): number[] | undefined {
    const { network, maxKm } = this.problem;
    const hopCost = new Float64Array(network.arcCount);
    for (const arc of network.outArcs) {
      const isFree = (this.occupancy.freeWord(arc, wavelength >> 5) >>> wavelength) & 1;
      hopCost[arc] = isFree && arcCost?.[arc] !== Infinity ? 1 : Infinity;
    }
    return this.tree.grow(source, hopCost, { extraHops: Infinity, maxKm }, target).routeTo(target);
  }
}
