import type { Design, Link } from '../design.ts';

// The verifier's own shortest paths. They are Bellman–Ford where the solver's are Dijkstra, and share no code with
// them, so that one mistake cannot both make a wrong plan and pass it.

interface Exit {
  link: Link;
  to: number;
  price: number;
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

  /** By node index, the price of the cheapest route from `source` with at most `extraHops` more than the fewest hops. */
  cheapestFrom(source: string, extraHops = Infinity): Float64Array {
    const cheapest = new Float64Array(this.exits.length).fill(Infinity);
    const allowed = cheapest.slice();
    const fewestHops = cheapest.slice();
    const start = this.indexOf(source);
    cheapest[start] = allowed[start] = fewestHops[start] = 0;
    let frontier = new Map([[start, 0]]);
    for (let hops = 1; frontier.size > 0; hops++) {
      const improved = new Map<number, number>();
      for (const [node, paid] of frontier) {
        for (const { to, price } of this.exits[node]) {
          if (paid + price >= cheapest[to]) continue;
          cheapest[to] = paid + price;
          improved.set(to, cheapest[to]);
          fewestHops[to] = Math.min(fewestHops[to], hops);
          if (hops <= fewestHops[to] + extraHops) allowed[to] = cheapest[to];
        }
      }
      frontier = improved;
    }
    return allowed;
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
