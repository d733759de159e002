import type { Program } from './program.ts';

/** Collects a program of whole-number columns with no objective: a question of whether a solution exists. */
export class ProgramBuilder {
  private readonly upper: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowStart = [0];
  private readonly column: number[] = [];
  private readonly coefficient: number[] = [];

  /** Adds a variable from 0 to `upper`, and returns its index. */
  addColumn(upper: number): number {
    return this.upper.push(upper) - 1;
  }

  atMost(columns: readonly number[], limit: number): void {
    this.addRow(columns, [], -Infinity, limit);
  }

  /** The sum of `columns`, less that of `subtracted`, is `total`. */
  exactly(columns: readonly number[], total: number, subtracted: readonly number[] = []): void {
    this.addRow(columns, subtracted, total, total);
  }

  build(): Program {
    const columns = this.upper.length;
    return {
      cost: new Float64Array(columns),
      lower: new Float64Array(columns),
      upper: Float64Array.from(this.upper),
      integer: new Uint8Array(columns).fill(1),
      rowLower: Float64Array.from(this.rowLower),
      rowUpper: Float64Array.from(this.rowUpper),
      rowStart: Int32Array.from(this.rowStart),
      column: Int32Array.from(this.column),
      coefficient: Float64Array.from(this.coefficient),
    };
  }

  private addRow(added: readonly number[], subtracted: readonly number[], lower: number, upper: number): void {
    for (const column of added) this.addEntry(column, 1);
    for (const column of subtracted) this.addEntry(column, -1);
    this.rowStart.push(this.column.length);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
  }

  private addEntry(column: number, coefficient: number): void {
    this.column.push(column);
    this.coefficient.push(coefficient);
  }
}
