/** An energy of section 3.3: a sum over the colours in use, of a term that depends on how many vertices have each. */
export interface Energy {
  term: (frequency: number) => number;
  /** The temperatures over which it does its work. */
  hot: number;
  cold: number;
}

export const ENERGIES: Record<string, Energy> = {
  // The paper prints Σ 1/f, which makes 2 → 1 an uphill move. This form does what its text describes.
  inverse: { term: (frequency) => 2 - 1 / frequency, hot: 0.5, cold: 0.002 },
  square: { term: (frequency) => -(frequency ** 2), hot: 20, cold: 0.5 },
  color: { term: () => 1, hot: 1, cold: 0.03 },
  'inverse-as-printed': { term: (frequency) => 1 / frequency, hot: 0.5, cold: 0.002 },
};

/** The energy's term for each frequency up to `most`, worked out in advance as section 3.3.2 suggests. */
export function tabulate({ term }: Energy, most: number): Float64Array {
  return new Float64Array(most + 1).map((_, frequency) => (frequency === 0 ? 0 : term(frequency)));
}

/** The change in energy when one vertex leaves a class of `from` vertices for one of `to`. */
export function energyChange(terms: Float64Array, from: number, to: number): number {
  return terms[from - 1] - terms[from] + (terms[to + 1] - terms[to]);
}
