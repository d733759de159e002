import type { Program } from './program.ts';

/** A weighted sum of columns that must lie within limits. A missing coefficient is 1, and a missing limit infinite. */
export interface Row {
  columns: number[];
  coefficients?: number[];
  lower?: number;
  upper?: number;
}

/** Collects a program for HiGHS. With no costs, it asks only whether a solution exists. */
export class ProgramBuilder {
  readonly rows: Row[] = [];
  private readonly columns: { upper: number; cost: number; isWhole: boolean }[] = [];

  /** Adds a variable from 0 to `upper`, and returns its index. */
  addColumn(upper: number, { cost = 0, isWhole = true } = {}): number {
    return this.columns.push({ upper, cost, isWhole }) - 1;
  }

  atMost(columns: number[], upper: number): void {
    this.rows.push({ columns, upper });
  }

  /** The sum of `added`, less that of `subtracted`, is `total`. */
  exactly(added: readonly number[], total: number, subtracted: readonly number[] = []): void {
    const coefficients = [...added.map(() => 1), ...subtracted.map(() => -1)];
    this.rows.push({ columns: [...added, ...subtracted], coefficients, lower: total, upper: total });
  }

  build(): Program {
    const { columns, rows } = this;
    const rowStart = new Int32Array(rows.length + 1);
    rows.forEach((row, at) => (rowStart[at + 1] = rowStart[at] + row.columns.length));
    return {
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      integer: Uint8Array.from(columns, ({ isWhole }) => Number(isWhole)),
      rowLower: Float64Array.from(rows, ({ lower }) => lower ?? -Infinity),
      rowUpper: Float64Array.from(rows, ({ upper }) => upper ?? Infinity),
      rowStart,
      column: Int32Array.from(rows.flatMap((row) => row.columns)),
      coefficient: Float64Array.from(rows.flatMap((row) => row.coefficients ?? row.columns.map(() => 1))),
    };
  }
}
