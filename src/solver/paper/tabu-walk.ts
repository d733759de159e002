import type { Random } from '../../model/random.ts';
import type { Instance } from '../graphs/instance.ts';
import type { Table } from '../graphs/table.ts';

/** Section 3.4's search at a fixed number of colours. Colourings may have clashes, and the walk lowers their cost. */
export interface TabuWalk {
  readonly cost: number;
  /** The lowest cost since `start`. */
  readonly bestCost: number;
  /** Starts afresh from this colouring, with nothing tabu. */
  start(colouring: Int32Array): void;
  /** Makes so many moves, or fewer if the cost reaches 0, and returns how many. */
  run(moves: number): number;
  colouring(): Int32Array;
  /** The latest colouring of the lowest cost. */
  bestColouring(): Int32Array;
}

export interface TabuRules {
  colours: number;
  /** Moves for which a vertex may not return to its colour. 0: rand(0..9) + 0.6 × clashing vertices, as in TabuCol. */
  len: number;
  /** Neighbours drawn for each move. 0: all are weighed. */
  nrep: number;
}

export const LONGEST_TENURE = 10_000;

/** Pairs of vertex and colour that one move may weigh, so that it stays within a few milliseconds. */
const MOST_WEIGHED = 200_000;

/** The walk on any table. On a graph, tabu.assembly.ts makes the very same moves faster. */
export class TableWalk implements TabuWalk {
  bestCost = 0;
  private readonly instance: Instance;
  private readonly rules: TabuRules;
  private readonly random: Random;
  private table: Table;
  private best = new Int32Array(0);
  private clock = 0;
  /** By move, which is vertex × colours + colour, the last tick of the clock at which it is tabu. */
  private readonly tabuUntil = new Map<number, number>();

  constructor(instance: Instance, rules: TabuRules, random: Random) {
    this.instance = instance;
    this.rules = rules;
    this.random = random;
    this.table = instance.createTable();
  }

  get cost(): number {
    return this.table.cost;
  }

  start(colouring: Int32Array): void {
    this.table = this.instance.createTable().fill(colouring);
    this.best = colouring.slice();
    this.bestCost = this.cost;
    this.tabuUntil.clear();
  }

  run(moves: number): number {
    let made = 0;
    for (; made < moves && this.cost > 0; made++) {
      if (++this.clock % LONGEST_TENURE === 0) this.forgetExpired();
      const clashing = this.table.clashing();
      const move = this.rules.nrep > 0 ? this.bestOfSample(clashing) : this.bestOfAll(clashing);
      if (move !== undefined) this.make(move, clashing.length);
    }
    return made;
  }

  colouring(): Int32Array {
    return this.table.colouring.slice();
  }

  bestColouring(): Int32Array {
    return this.best.slice();
  }

  /** A tabu move is still allowed if it leads to the best colouring so far: aspiration. */
  private allows(move: number, change: number): boolean {
    return this.cost + change < this.bestCost || (this.tabuUntil.get(move) ?? 0) < this.clock;
  }

  private bestOfAll(clashing: number[]): number | undefined {
    const { table, random } = this;
    const { colours } = this.rules;
    const most = Math.ceil(MOST_WEIGHED / colours);
    const ties: number[] = [];
    let least = Infinity;
    for (const vertex of clashing.length > most ? random.shuffle(clashing).slice(0, most) : clashing) {
      const own = table.ownClashes(vertex);
      for (let colour = 0; colour < colours; colour++) {
        if (colour === table.colouring[vertex]) continue;
        const change = table.clashes(vertex, colour) - own;
        if (change > least || !this.allows(vertex * colours + colour, change)) continue;
        if (change < least) ties.length = 0;
        least = change;
        ties.push(vertex * colours + colour);
      }
    }
    return ties.length > 0 ? ties[random.below(ties.length)] : undefined;
  }

  /** The paper's steps 5a and 5b: the best of `nrep` random neighbours, or the first that lowers the cost. */
  private bestOfSample(clashing: number[]): number | undefined {
    const { table, random } = this;
    const { colours, nrep } = this.rules;
    let chosen: number | undefined;
    let least = Infinity;
    for (let drawn = 0; drawn < nrep && least >= 0 && colours > 1; drawn++) {
      const vertex = clashing[random.below(clashing.length)];
      const colour = (table.colouring[vertex] + 1 + random.below(colours - 1)) % colours;
      const change = table.clashes(vertex, colour) - table.ownClashes(vertex);
      if (change >= least || !this.allows(vertex * colours + colour, change)) continue;
      least = change;
      chosen = vertex * colours + colour;
    }
    return chosen;
  }

  private make(move: number, clashing: number): void {
    const { colours, len } = this.rules;
    const vertex = Math.floor(move / colours);
    const tenure = len || Math.min(LONGEST_TENURE, this.random.below(10) + Math.floor((3 * clashing) / 5));
    this.tabuUntil.set(vertex * colours + this.table.colouring[vertex], this.clock + tenure);
    this.table.move(vertex, move % colours);
    if (this.cost > this.bestCost) return;
    this.bestCost = this.cost;
    this.best.set(this.table.colouring);
  }

  private forgetExpired(): void {
    for (const [move, until] of this.tabuUntil) if (until < this.clock) this.tabuUntil.delete(move);
  }
}
