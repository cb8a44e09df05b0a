/** Numbers are made this many at a time, which keeps the generator's state in registers. */
const BLOCK = 128;
/** Nearby seeds start out alike; the first outputs mix them. */
const SKIPPED = 15;

/** Seeded random numbers: Chris Doty-Humphrey's sfc32, which needs only 32-bit integer arithmetic. */
export class Random {
  private readonly state: Int32Array;
  private readonly block = new Float64Array(BLOCK);
  private next = SKIPPED;

  constructor(seed: number) {
    this.state = Int32Array.of(0, seed, 0, 1);
    this.refill();
  }

  /** In [0, 1). */
  uniform(): number {
    if (this.next === BLOCK) {
      this.refill();
      this.next = 0;
    }
    return this.block[this.next++];
  }

  /** A whole number from 0 to `bound` − 1. */
  below(bound: number): number {
    return (this.uniform() * bound) | 0;
  }

  /** Of `length` out of `total` places in a row. It is drawn as if it could stick out by `overhang`, so that more runs touch an end. */
  startOfRun(length: number, total: number, overhang: number): number {
    return Math.max(0, Math.min(total - length, this.below(total - length + 1 + 2 * overhang) - overhang));
  }

  /** Shuffles the first `count` items in place. */
  shuffle<T>(items: { length: number; [index: number]: T }, count: number = items.length): void {
    const { block } = this;
    let { next } = this;
    for (let last = count - 1; last > 0; last--) {
      // This is `below`, without its loads and stores.
      if (next === BLOCK) {
        this.refill();
        next = 0;
      }
      const other = (block[next++] * (last + 1)) | 0;
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    this.next = next;
  }

  private refill(): void {
    const { state, block } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let index = 0; index < BLOCK; index++) {
      const output = (a + b + counter) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + output) | 0;
      counter = (counter + 1) | 0;
      block[index] = (output >>> 0) / 2 ** 32;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }
}
