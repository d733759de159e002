import type { Random } from '../../model/random.ts';
import type { Expansion } from './fibre-model.ts';
import type { Inequality } from './inequalities.ts';

const MOVES_PER_LINK = 150;
const MOST_MOVES = 30_000;
const TEMPERATURES = { first: 0.3, last: 0.002 };
/** Wavelengths are hard to assign in fibres that are nearly full, so an inequality is penalised until it has this share of slack. */
const WANTED_SLACK = 0.04;

interface Question {
  expansion: Expansion;
  inequalities: readonly Inequality[];
  start: readonly number[];
  budget: number;
  /** Sets of fibres, joined by commas, that have failed. */
  tried: ReadonlySet<string>;
}

/**
 * An untried set of fibres within the budget that meets every known inequality, with as much to spare as annealing finds.
 * A move adds one fibre, and drops others until the budget holds. Undefined if it finds none.
 */
export function propose(
  { expansion, inequalities, start, budget, tried }: Question,
  random: Random,
): number[] | undefined {
  const current = new FibreSet(expansion.costs, inequalities, start);
  const moves = Math.min(MOST_MOVES, MOVES_PER_LINK * start.length);
  let best: { added: number[]; penalty: number } | undefined;

  function dropToBudget(): number[] {
    const dropped: number[] = [];
    while (current.cost > budget && current.fibres.length > 0)
      dropped.push(current.drop(random.below(current.fibres.length)));
    return dropped;
  }

  dropToBudget();
  for (let move = 0; move < moves; move++) {
    if (current.violated === 0 && current.penalty < (best?.penalty ?? Infinity) && !tried.has(current.added.join())) {
      best = { added: [...current.added], penalty: current.penalty - 1e-9 };
    }
    const link = random.below(start.length);
    if (current.added[link] >= expansion.most[link] || expansion.costs[link] > budget) continue;
    const before = current.penalty;
    current.cost += expansion.costs[link];
    const dropped = dropToBudget();
    current.cost -= expansion.costs[link];
    current.add(link);
    const temperature = TEMPERATURES.first * (TEMPERATURES.last / TEMPERATURES.first) ** (move / moves);
    if (random.fraction() < Math.exp((before - current.penalty) / temperature)) continue;
    current.drop(current.fibres.length - 1);
    for (const undone of dropped) current.add(undone);
  }
  return best?.added;
}

/** A set of new fibres, with a penalty for each inequality that it violates or leaves little slack. */
class FibreSet {
  readonly added: number[];
  /** The link of each fibre. */
  readonly fibres: number[] = [];
  cost = 0;
  penalty = 0;
  violated: number;
  private readonly costs: readonly number[];
  /** Per inequality, what is still missing, and the slack that is wanted. */
  private readonly missing: Float64Array;
  private readonly wantedSlack: Float64Array;
  private readonly entries: { inequality: number; capacity: number }[][];

  constructor(costs: readonly number[], inequalities: readonly Inequality[], start: readonly number[]) {
    this.costs = costs;
    this.added = start.map(() => 0);
    this.missing = Float64Array.from(inequalities, (inequality) => inequality.shortfall);
    this.wantedSlack = Float64Array.from(inequalities, (inequality) => WANTED_SLACK * inequality.load);
    this.violated = inequalities.length;
    this.entries = start.map(() => []);
    inequalities.forEach(({ links, capacities }, inequality) =>
      links.forEach((link, at) => this.entries[link].push({ inequality, capacity: capacities[at] })),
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
    const { missing, wantedSlack } = this;
    this.added[link] += count;
    this.cost += count * this.costs[link];
    for (const { inequality, capacity } of this.entries[link]) {
      const before = missing[inequality];
      const after = (missing[inequality] -= count * capacity);
      this.violated += Number(after > 0) - Number(before > 0);
      this.penalty += penaltyOf(after / wantedSlack[inequality]) - penaltyOf(before / wantedSlack[inequality]);
    }
  }
}

/** `missing` is in units of the wanted slack: −1 has all of it, and 0 none. */
function penaltyOf(missing: number): number {
  if (missing > 0) return 0.3 + 0.3 * missing;
  return missing > -1 ? 0.03 * (1 + missing) ** 2 : 0;
}
