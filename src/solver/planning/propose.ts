import type { Random } from '../../model/random.ts';
import type { Market } from './fibre-model.ts';
import type { Need } from './needs.ts';

const MOVES_PER_LINK = 150;
const MOST_MOVES = 30_000;
const TEMPERATURES = { first: 0.3, last: 0.002 };
/** Wavelengths are hard to assign in fibres that are nearly full, so a need counts until it is met by this share. */
const COMFORT = 0.04;

interface Brief {
  market: Market;
  needs: readonly Need[];
  start: readonly number[];
  budget: number;
  /** Sets of fibres, joined by commas, that have failed. */
  tried: ReadonlySet<string>;
}

/**
 * An untried set of fibres within the budget that meets every known need, with as much to spare as annealing finds.
 * A move adds one fibre, and drops others until the budget holds. Undefined if it finds none.
 */
export function propose({ market, needs, start, budget, tried }: Brief, random: Random): number[] | undefined {
  const basket = new Basket(market.costs, needs, start);
  const moves = Math.min(MOST_MOVES, MOVES_PER_LINK * start.length);
  let best: { added: number[]; strain: number } | undefined;

  function dropToBudget(): number[] {
    const dropped: number[] = [];
    while (basket.cost > budget && basket.fibres.length > 0)
      dropped.push(basket.drop(random.below(basket.fibres.length)));
    return dropped;
  }

  dropToBudget();
  for (let move = 0; move < moves; move++) {
    if (basket.unmet === 0 && basket.strain < (best?.strain ?? Infinity) && !tried.has(basket.added.join())) {
      best = { added: [...basket.added], strain: basket.strain - 1e-9 };
    }
    const link = random.below(start.length);
    if (basket.added[link] >= market.most[link] || market.costs[link] > budget) continue;
    const before = basket.strain;
    basket.cost += market.costs[link];
    const dropped = dropToBudget();
    basket.cost -= market.costs[link];
    basket.add(link);
    const temperature = TEMPERATURES.first * (TEMPERATURES.last / TEMPERATURES.first) ** (move / moves);
    if (random.fraction() < Math.exp((before - basket.strain) / temperature)) continue;
    basket.drop(basket.fibres.length - 1);
    for (const undone of dropped) basket.add(undone);
  }
  return best?.added;
}

/** A set of new fibres, with how far it is from meeting the needs in comfort. */
class Basket {
  readonly added: number[];
  /** The link of each fibre. */
  readonly fibres: number[] = [];
  cost = 0;
  strain = 0;
  unmet: number;
  private readonly costs: readonly number[];
  /** Per need, what is still missing, and the margin that is comfortable. */
  private readonly missing: Float64Array;
  private readonly margin: Float64Array;
  private readonly entries: { need: number; offer: number }[][];

  constructor(costs: readonly number[], needs: readonly Need[], start: readonly number[]) {
    this.costs = costs;
    this.added = start.map(() => 0);
    this.missing = Float64Array.from(needs, (need) => need.shortfall);
    this.margin = Float64Array.from(needs, (need) => COMFORT * need.whole);
    this.unmet = needs.length;
    this.entries = start.map(() => []);
    needs.forEach(({ links, offers }, need) =>
      links.forEach((link, at) => this.entries[link].push({ need, offer: offers[at] })),
    );
    for (const [link, count] of start.entries()) for (let fibre = 0; fibre < count; fibre++) this.add(link);
  }

  add(link: number): void {
    this.fibres.push(link);
    this.change(link, 1);
  }

  /** Drops the fibre at this place in `fibres`, and returns its link. */
  drop(place: number): number {
    const link = this.fibres[place];
    this.fibres[place] = this.fibres.at(-1)!;
    this.fibres.pop();
    this.change(link, -1);
    return link;
  }

  private change(link: number, count: number): void {
    const { missing, margin } = this;
    this.added[link] += count;
    this.cost += count * this.costs[link];
    for (const { need, offer } of this.entries[link]) {
      const before = missing[need];
      const after = (missing[need] -= count * offer);
      this.unmet += Number(after > 0) - Number(before > 0);
      this.strain += strainOf(after / margin[need]) - strainOf(before / margin[need]);
    }
  }
}

/** `missing` is in margins: −1 is met in comfort, 0 just met. */
function strainOf(missing: number): number {
  if (missing > 0) return 0.3 + 0.3 * missing;
  return missing > -1 ? 0.03 * (1 + missing) ** 2 : 0;
}
