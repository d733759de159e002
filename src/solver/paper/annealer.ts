import type { Random } from '../../model/random.ts';
import { energyChange, tabulate, type Energy } from './energy.ts';
import type { Instance } from '../graphs/instance.ts';
import { classesOf, countColours, type Table } from '../graphs/table.ts';

/** A legal colouring that changes one vertex at a time: steps 4 to 6 of section 3.3. */
export class Annealer {
  temperature = 1;
  energy = 0;
  /** Running totals. A change is an accepted trial; a legal trial that raises the energy is uphill. */
  readonly counts = { trials: 0, changes: 0, uphill: 0, uphillChanges: 0 };
  /** The colours in use. One that dies gives its place to the last, so the others keep theirs. */
  readonly used: number[] = [];
  private readonly instance: Instance;
  private readonly table: Table;
  private readonly random: Random;
  private readonly terms: Float64Array;
  private readonly favourFrequent: boolean;
  /** The paper's F. */
  private readonly frequency: Int32Array;

  constructor(instance: Instance, start: Int32Array, energy: Energy, favourFrequent: boolean, random: Random) {
    this.instance = instance;
    this.table = instance.createTable().fill(start);
    this.random = random;
    this.terms = tabulate(energy, instance.size + 1);
    this.favourFrequent = favourFrequent;
    this.frequency = new Int32Array(countColours(start) + instance.size + instance.closedColours.size + 1);
    for (const colour of start) if (this.frequency[colour]++ === 0) this.used.push(colour);
    for (const colour of this.used) this.energy += this.terms[this.frequency[colour]];
  }

  /** Makes up to `trials` trials, and stops early at `lastChange` or below `colours` in use. Returns how many it made. */
  run(trials: number, lastChange: number, colours: number): number {
    const { counts, used } = this;
    let made = 0;
    while (made < trials && counts.changes < lastChange && used.length >= colours) {
      this.trial();
      made++;
    }
    counts.trials += made;
    return made;
  }

  /** The present colouring, with its gaps closed. */
  colouring(): Int32Array {
    if (this.instance.closedColours.size > 0) return closeGaps(this.instance, this.table.colouring);
    const placeOf = new Int32Array(this.frequency.length);
    this.used.forEach((colour, place) => (placeOf[colour] = place));
    return this.table.colouring.map((colour) => placeOf[colour]);
  }

  private trial(): void {
    const { table, random, frequency, counts, used } = this;
    const vertex = random.below(table.colouring.length);
    const from = table.colouring[vertex];
    const to = this.drawColour(vertex);
    if (to === from || !table.fits(vertex, to)) return;

    const change = energyChange(this.terms, frequency[from], frequency[to]);
    if (change > 0) {
      counts.uphill++;
      if (Math.exp(-change / this.temperature) <= random.fraction()) return;
      counts.uphillChanges++;
    }
    counts.changes++;
    this.energy += change;
    table.move(vertex, to);
    if (frequency[to]++ === 0) used.push(to);
    if (--frequency[from] === 0) {
      used[used.indexOf(from)] = used[used.length - 1];
      used.pop();
    }
  }

  /** Section 3.3.1. The colour of a random vertex follows F; either way, one extra outcome is a wholly new colour. */
  private drawColour(vertex: number): number {
    const { table, used } = this;
    const outcomes = this.favourFrequent ? table.colouring.length : used.length;
    const outcome = this.random.below(outcomes + 1);
    if (outcome < outcomes) return this.favourFrequent ? table.colouring[outcome] : used[outcome];
    let fresh = 0;
    while (this.frequency[fresh] > 0 || !table.fits(vertex, fresh)) fresh++;
    return fresh;
  }
}

/** Where some colours are closed they cannot simply be renumbered: each class takes the lowest free one that it fits. */
function closeGaps(instance: Instance, colouring: Int32Array): Int32Array {
  const table = instance.createTable();
  const taken = new Set<number>();
  for (const members of classesOf(colouring)) {
    for (let colour = 0; members.length > 0; colour++) {
      if (taken.has(colour)) continue;
      for (const vertex of members) table.place(vertex, colour);
      if (table.cost === 0) {
        taken.add(colour);
        break;
      }
      for (const vertex of members) table.lift(vertex);
    }
  }
  return table.colouring;
}
