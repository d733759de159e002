import type { Search } from '../pace.ts';
import { byDegree, type Instance } from '../graphs/instance.ts';
import { UNCOLOURED, type Table } from '../graphs/table.ts';

const VERTICES_BETWEEN_YIELDS = 16;

/** Brélaz's DSATUR (section 3.2): the next vertex is the one with fewest colours left, then with most neighbours. */
export function* colourBySaturation(instance: Instance): Search<Int32Array> {
  const saturation = new Saturation(instance, instance.createTable());
  for (let turn = 1; turn <= instance.size; turn++) {
    const vertex = saturation.next();
    saturation.place(vertex, saturation.table.lowestFit(vertex));
    if (turn % VERTICES_BETWEEN_YIELDS === 0) yield;
  }
  return saturation.table.colouring;
}

/** Keeps count of the colours that each uncoloured vertex has lost. Vertices must be lifted last in, first out. */
export class Saturation {
  readonly table: Table;
  readonly lost: Int32Array;
  private readonly instance: Instance;
  private readonly order: Int32Array;

  constructor(instance: Instance, table: Table) {
    this.instance = instance;
    this.table = table;
    this.order = byDegree(instance);
    this.lost = new Int32Array(instance.size);
  }

  next(): number {
    const { order, lost } = this;
    const { colouring } = this.table;
    let chosen = -1;
    let most = -1;
    for (let rank = 0; rank < order.length; rank++) {
      const vertex = order[rank];
      if (colouring[vertex] !== UNCOLOURED || lost[vertex] <= most) continue;
      chosen = vertex;
      most = lost[vertex];
    }
    return chosen;
  }

  place(vertex: number, colour: number): void {
    const neighbours = this.instance.neighboursOf(vertex);
    this.countBarred(neighbours, colour, -1);
    this.table.place(vertex, colour);
    this.countBarred(neighbours, colour, 1);
  }

  lift(vertex: number): void {
    const neighbours = this.instance.neighboursOf(vertex);
    const colour = this.table.colouring[vertex];
    this.countBarred(neighbours, colour, -1);
    this.table.lift(vertex);
    this.countBarred(neighbours, colour, 1);
  }

  /** With several fibres a neighbour's colour is not always lost, so the table is asked before and after a change. */
  private countBarred(neighbours: Int32Array, colour: number, sign: number): void {
    const { table, lost } = this;
    for (let index = 0; index < neighbours.length; index++) {
      const neighbour = neighbours[index];
      if (table.colouring[neighbour] === UNCOLOURED && !table.fits(neighbour, colour)) lost[neighbour] += sign;
    }
  }
}
