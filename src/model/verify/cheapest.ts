import type { Design, Link, RoutingLimits } from '../design.ts';
import { KM_TOLERANCE } from '../optics/transmissions.ts';

// The verifier's own shortest paths. They are Bellman–Ford where the solver's are Dijkstra, and share no code with
// them, so that one mistake cannot both make a wrong plan and pass it.

interface Exit {
  link: Link;
  to: number;
  price: number;
}

interface Arrival {
  node: number;
  paid: number;
  km: number;
}

export class PricedNetwork {
  private readonly position: Map<string, number>;
  private readonly exits: Exit[][];

  constructor(design: Design, priceOf: (link: Link, backward: boolean) => number) {
    this.position = new Map(design.nodes.map((node, index) => [node.id, index]));
    this.exits = design.nodes.map(() => []);
    for (const link of design.links) {
      if (link.fibres === 0) continue;
      const [from, to] = [this.indexOf(link.from), this.indexOf(link.to)];
      this.exits[from].push({ link, to, price: priceOf(link, false) });
      this.exits[to].push({ link, to: from, price: priceOf(link, true) });
    }
  }

  indexOf(node: string): number {
    return this.position.get(node)!;
  }

  /** By node index, the price of the cheapest route from `source` that keeps to the limits. */
  cheapestFrom(source: string, { extraHops = Infinity, maxKm = Infinity }: RoutingLimits = {}): Float64Array {
    const fewestHops = extraHops < Infinity ? this.fewestHopsFrom(source) : undefined;
    const cheapest = new Float64Array(this.exits.length).fill(Infinity);
    const arrivals: Arrival[][] = this.exits.map(() => []);
    const beats = (one: Arrival, other: Arrival): boolean => one.paid <= other.paid && one.km <= other.km;
    let frontier: Arrival[] = [{ node: this.indexOf(source), paid: 0, km: 0 }];
    for (let hops = 0; frontier.length > 0; hops++) {
      // Earlier arrivals took no more hops, so one that is no dearer and no longer leaves nothing to gain.
      const useful = frontier.filter((arrival) => {
        const { node, paid, km } = arrival;
        if (km > maxKm + KM_TOLERANCE || (fewestHops && hops > fewestHops[node] + extraHops)) return false;
        if (arrivals[node].some((earlier) => beats(earlier, arrival))) return false;
        arrivals[node] = [...arrivals[node].filter((earlier) => !beats(arrival, earlier)), arrival];
        cheapest[node] = Math.min(cheapest[node], paid);
        return true;
      });
      frontier = [];
      for (const arrival of useful.filter((kept) => arrivals[kept.node].includes(kept))) {
        for (const { link, to, price } of this.exits[arrival.node]) {
          const km = maxKm < Infinity ? arrival.km + (link.lengthKm ?? 0) : 0;
          frontier.push({ node: to, paid: arrival.paid + price, km });
        }
      }
    }
    return cheapest;
  }

  fewestHopsFrom(source: string): Float64Array {
    const hops = new Float64Array(this.exits.length).fill(Infinity);
    const reached = [this.indexOf(source)];
    hops[reached[0]] = 0;
    for (const from of reached) {
      for (const { to } of this.exits[from]) {
        if (hops[to] < Infinity) continue;
        reached.push(to);
        hops[to] = hops[from] + 1;
      }
    }
    return hops;
  }

  /** The price of the cheapest two routes that share no link: a flow of two units, one augmenting path at a time. */
  cheapestPair(source: string, target: string): number {
    const [start, end] = [this.indexOf(source), this.indexOf(target)];
    const firstRoute = new Map<Link, Exit>();
    let total = 0;
    for (let unit = 0; unit < 2; unit++) {
      const cheapest = new Float64Array(this.exits.length).fill(Infinity);
      const cameBy: { from: number; exit: Exit }[] = [];
      cheapest[start] = 0;
      const waiting = new Set([start]);
      for (const from of waiting) {
        waiting.delete(from);
        for (const exit of this.exits[from]) {
          const taken = firstRoute.get(exit.link);
          if (taken === exit) continue;
          // Going against the first route undoes that hop, and refunds it.
          const paid = cheapest[from] + (taken ? -taken.price : exit.price);
          if (paid >= cheapest[exit.to]) continue;
          cheapest[exit.to] = paid;
          cameBy[exit.to] = { from, exit };
          waiting.add(exit.to);
        }
      }
      total += cheapest[end];
      for (let step = cameBy[end]; step; step = cameBy[step.from]) firstRoute.set(step.exit.link, step.exit);
    }
    return total;
  }
}
