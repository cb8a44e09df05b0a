import type { Random } from "../model/random.ts";

const HALVINGS = 6;
const TERMS = 12;
/** exp(−25) is below the resolution of our random numbers. */
const NEGLIGIBLE_FROM = 25;

/** exp(−x) for x ≥ 0, from the four basic operations: they are exact on every engine, and `Math.exp` need not be. */
export function decay(x: number): number {
  if (x >= NEGLIGIBLE_FROM) return 0;
  const small = x / (1 << HALVINGS);
  let term = 1;
  let growth = 1;
  for (let power = 1; power <= TERMS; power++) {
    term *= small / power;
    growth += term;
  }
  for (let halving = 0; halving < HALVINGS; halving++) growth *= growth;
  return 1 / growth;
}

/** Metropolis's rule: a makespan that is longer by `loss` is accepted with probability exp(−loss/temperature). */
export function accepts(loss: number, temperature: number, random: Random): boolean {
  if (loss <= 0) return true;
  const x = loss / temperature;
  const draw = random.uniform();
  // exp(x) is above the first terms of its series, which settles most rejections.
  return draw * (1 + x * (1 + x / 2)) < 1.001 && draw < decay(x);
}
