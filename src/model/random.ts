/** A seeded source of random numbers (Marsaglia's xorshift128), so that every run can be repeated. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    // Scramble the seed, or neighbouring seeds would start on nearly the same numbers.
    for (let word = 0; word < 4; word++) {
      let mixed = (seed + Math.imul(word + 1, 0x9e3779b9)) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[word] = mixed ^ (mixed >>> 16);
    }
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    const { state } = this;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    return (state[3] >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = list[last];
      list[last] = list[other];
      list[other] = item;
    }
    return list;
  }
}
