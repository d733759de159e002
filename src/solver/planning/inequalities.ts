import type { Design, Link } from '../../model/design.ts';
import type { Random } from '../../model/random.ts';
import { cheapestPrices } from '../bounds/certificate.ts';
import { finish } from '../pace.ts';
import type { Problem } from '../problem.ts';
import { leastLoadOf } from '../routing/requests.ts';
import { RouteTree } from '../routing/route-tree.ts';

const MOST_CUTS = 600;
const CUTS_PER_ORDER = 40;
/** Steps that the search for cuts may take. */
const CUT_EFFORT = 3e6;

/** Any sufficient set of new fibres meets this: the sum of `capacities` times added fibres is `shortfall` or more. */
export interface Inequality {
  links: number[];
  /** Of one more fibre on each of `links`: its open channels times the link's price. */
  capacities: number[];
  /** The load less the capacity of the present fibres. */
  shortfall: number;
  /** What the lightpaths must pay at the same prices. */
  load: number;
}

/** How many of the design's channels one fibre of the link can carry. */
export function openChannels({ channels }: Design, link: Link): number {
  return channels! - new Set(link.reserved?.filter((wavelength) => wavelength <= channels!)).size;
}

/** Collects cut-set inequalities from cuts, and metric inequalities from link prices. */
export class Inequalities {
  readonly list: Inequality[] = [];
  private readonly design: Design;
  private readonly relaxed: Problem;
  private readonly known = new Set<string>();

  /** `relaxed` is the design with every duct lit. It must allow each route that any choice of fibres allows. */
  constructor(design: Design, relaxed: Problem) {
    this.design = design;
    this.relaxed = relaxed;
  }

  /** Grows groups of nodes at random: the lightpaths that leave a group must fit in the fibres that leave it. */
  addCuts(random: Random): void {
    const { network, requests } = this.relaxed;
    const tree = new RouteTree(network);
    const nodes = [...Array(network.nodeCount).keys()];
    const stride = Math.ceil(nodes.length / CUTS_PER_ORDER);
    const orders = Math.min(3 * nodes.length, CUT_EFFORT / (CUTS_PER_ORDER * (requests.length + network.arcCount)));
    for (let order = 0; order < orders && this.list.length < MOST_CUTS; order++) {
      const lengths = network.km.map(() => 1 + 2 * random.fraction());
      tree.grow(random.below(nodes.length), lengths);
      const distance = nodes.map((node) => Math.min(tree.costTo(node), Number.MAX_VALUE));
      const inside = new Uint8Array(nodes.length);
      for (const [place, node] of nodes.toSorted((one, other) => distance[one] - distance[other]).entries()) {
        inside[node] = 1;
        if (place % stride === 0) this.addCut(inside);
      }
    }
  }

  /** Takes the prices of a run on `added`. The ducts that it left dark had none, and get that of the way round. */
  addPrices(lanePrices: Float64Array, added: readonly number[]): void {
    const { network, requests } = this.relaxed;
    const prices = lanePrices.slice();
    const isDark = (arc: number): boolean => this.design.links[arc >> 1].fibres + added[arc >> 1] === 0;
    const arcPrice = network.perArc(prices).map((price, arc) => (isDark(arc) ? Infinity : price));
    const tree = new RouteTree(network);
    for (const arc of network.outArcs.filter(isDark)) {
      const wayRound = tree.grow(network.head[arc ^ 1], arcPrice).costTo(network.head[arc]);
      prices[arc >> network.laneShift] = wayRound < Infinity ? wayRound : 0;
    }
    const cheapest = finish(cheapestPrices(this.relaxed, prices));
    this.add(
      prices,
      requests.reduce((sum, { count }, request) => sum + count * cheapest[request], 0),
    );
  }

  /** No set of fibres that meets the hardest single inequality costs less. */
  leastCost(costs: readonly number[]): number {
    return this.list.reduce((most, { links, capacities, shortfall }) => {
      const byValue = shortfall * Math.min(...links.map((link, at) => costs[link] / capacities[at]));
      const byCount = Math.ceil(shortfall / Math.max(...capacities)) * Math.min(...links.map((link) => costs[link]));
      return Math.max(most, byValue, byCount);
    }, 0);
  }

  private addCut(inside: Uint8Array): void {
    const { network, requests } = this.relaxed;
    const duplex = network.laneShift === 1;
    for (const side of duplex ? [1] : [0, 1]) {
      const crosses = (from: number, to: number): boolean =>
        inside[from] !== inside[to] && (duplex || inside[from] === side);
      const prices = new Float64Array(network.laneCount);
      for (const arc of network.outArcs) {
        if (crosses(network.head[arc ^ 1], network.head[arc])) prices[arc >> network.laneShift] = 1;
      }
      let routes = 0;
      for (const request of requests) if (crosses(request.source, request.target)) routes += leastLoadOf(request);
      this.add(prices, routes);
    }
  }

  /** `paid` is what the lightpaths that are not locked must pay at these prices. */
  private add(prices: Float64Array, paid: number): void {
    const { closures, network } = this.relaxed;
    const load = closures.reduce((sum, { lane, cause }) => sum + (cause === 'locked' ? prices[lane] : 0), paid);
    const inequality: Inequality = { links: [], capacities: [], shortfall: load, load };
    this.design.links.forEach((link, at) => {
      const price = network.laneShift === 1 ? prices[at] : prices[2 * at] + prices[2 * at + 1];
      const capacity = price && price * openChannels(this.design, link);
      if (capacity === 0) return;
      inequality.links.push(at);
      inequality.capacities.push(capacity);
      inequality.shortfall -= capacity * link.fibres;
    });
    const key = JSON.stringify(inequality);
    if (inequality.shortfall <= 0 || this.known.has(key)) return;
    this.known.add(key);
    this.list.push(inequality);
  }
}
