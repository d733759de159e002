import { InputError } from '../../model/input-error.ts';
import { formatNumber } from '../../model/presentation/wording.ts';

export const UNCOLOURED = -1;

/** 256 MB of counts. */
const MOST_CELLS = 2 ** 26;

/**
 * A colouring in the making, which answers "does this vertex fit this colour?". Every algorithm asks only this table,
 * so it works alike on a graph and on the link loads of a multifibre network. Colours count from 0.
 */
export abstract class Table {
  /** Per vertex. Change it only through `place` and `lift`. */
  readonly colouring: Int32Array;
  /** Edges within a colour, or lightpaths beyond the fibres: section 3.4's f(s). A legal colouring costs 0. */
  cost = 0;
  /** A row per vertex or lane, with `width` colours in each. It widens as colours are asked for. */
  protected cells = new Int32Array(0);
  protected width = 0;
  private readonly rows: number;

  constructor(size: number, rows: number) {
    this.colouring = new Int32Array(size).fill(UNCOLOURED);
    this.rows = rows;
  }

  /** What the vertex would add to the cost in a colour that is not its own. */
  abstract clashes(vertex: number, colour: number): number;
  /** What the cost would fall by if the vertex were lifted. */
  abstract ownClashes(vertex: number): number;
  /** The vertices that have clashes of their own, in rising order. */
  abstract clashing(): number[];
  /** Colours an uncoloured vertex. */
  abstract place(vertex: number, colour: number): void;
  abstract lift(vertex: number): void;
  /** Prepares the colours from `first` up, which have just been added. */
  protected open?(first: number): void;

  fits(vertex: number, colour: number): boolean {
    return this.clashes(vertex, colour) === 0;
  }

  lowestFit(vertex: number, first = 0): number {
    let colour = first;
    while (!this.fits(vertex, colour)) colour++;
    return colour;
  }

  move(vertex: number, colour: number): void {
    this.lift(vertex);
    this.place(vertex, colour);
  }

  /** Places every vertex that has a colour. The table must be empty. */
  fill(colouring: Int32Array): this {
    colouring.forEach((colour, vertex) => colour !== UNCOLOURED && this.place(vertex, colour));
    return this;
  }

  protected widen(colour: number): void {
    const { cells, rows, width } = this;
    this.width = colour + Math.max(32, colour >> 1);
    if (rows * this.width > MOST_CELLS) {
      throw new InputError(
        `A table of ${formatNumber(rows)} rows and ${formatNumber(colour + 1)} colours is too large for the ` +
          "paper's methods. For a network, use the method auto.",
      );
    }
    this.cells = new Int32Array(rows * this.width);
    for (let row = 0; width > 0 && row < rows; row++) {
      this.cells.set(cells.subarray(row * width, (row + 1) * width), row * this.width);
    }
    this.open?.(width);
  }
}

/** The highest colour, counted from 1. */
export function countColours(colouring: Int32Array): number {
  return colouring.reduce((highest, colour) => Math.max(highest, colour + 1), 0);
}

/** Per colour, its vertices. */
export function classesOf(colouring: Int32Array, colours = countColours(colouring)): number[][] {
  const classes = Array.from({ length: colours }, (): number[] => []);
  colouring.forEach((colour, vertex) => classes[colour].push(vertex));
  return classes;
}
