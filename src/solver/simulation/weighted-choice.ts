import type { Random } from '../../model/random.ts';

/** Draws an index in proportion to its weight, in constant time (Walker's alias method). */
export class WeightedChoice {
  /** Per index, the chance that it is kept when drawn uniformly, and the index that otherwise takes its place. */
  private readonly kept: Float64Array;
  private readonly alias: Int32Array;

  constructor(weights: readonly number[]) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const kept = (this.kept = Float64Array.from(weights, (weight) => (weight * weights.length) / total));
    this.alias = Int32Array.from(weights.keys());
    const light = [...weights.keys()].filter((index) => kept[index] < 1);
    const heavy = [...weights.keys()].filter((index) => kept[index] >= 1);
    while (light.length > 0 && heavy.length > 0) {
      const [taker, giver] = [light.pop()!, heavy.at(-1)!];
      this.alias[taker] = giver;
      kept[giver] -= 1 - kept[taker];
      if (kept[giver] < 1) light.push(heavy.pop()!);
    }
  }

  draw(random: Random): number {
    const point = random.fraction() * this.kept.length;
    const index = point | 0;
    return point - index < this.kept[index] ? index : this.alias[index];
  }
}
