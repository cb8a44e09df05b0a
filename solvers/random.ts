/** Seeded random numbers: Chris Doty-Humphrey's sfc32, which needs only 32-bit integer arithmetic. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(0, seed, 0, 1);
    // Nearby seeds start out alike; the first outputs mix them.
    for (let round = 0; round < 15; round++) this.uniform();
  }

  /** In [0, 1). */
  uniform(): number {
    const { state } = this;
    const output = (state[0] + state[1] + state[3]) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    state[3]++;
    return (output >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return (this.uniform() * bound) | 0;
  }

  /** Shuffles the first `count` items in place. */
  shuffle<T>(items: { length: number; [index: number]: T }, count: number = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}
