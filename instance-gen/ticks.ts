import { InputError } from "./input-error.ts";
import type { Instance } from "./instance.ts";
import { range } from "./instance.ts";
import { LIMITS, MAX_TOTAL_TIME } from "./limits.ts";

/** An instance in whole numbers, and how many of these ticks make one unit of the user's times. */
export interface Ticks {
  instance: Instance;
  perUnit: number;
}

/** Parsed, since `**` need not be exact. */
const POWERS_OF_TEN = range(LIMITS.decimals + 1).map((exponent) => Number(`1e${exponent}`));

function decimalsOf(time: number): number {
  for (let decimals = 0; decimals <= LIMITS.decimals; decimals++) {
    // The slack absorbs binary noise such as 0.30000000000000004.
    const scaled = time * POWERS_OF_TEN[decimals];
    if (Math.abs(scaled - Math.round(scaled)) <= scaled * 2 * Number.EPSILON) return decimals;
  }
  throw new InputError(`the time ${time} has more than ${LIMITS.decimals} decimals. Round it.`);
}

/** Solvers and the checker work in whole numbers, so that sums and comparisons are exact. */
export function inTicks(instance: Instance): Ticks {
  let decimals = 0;
  let total = 0;
  for (const times of [instance.regular, ...instance.workers.map((worker) => worker.times)]) {
    for (const row of times) {
      for (const time of row) {
        if (time === null) continue;
        total += time;
        if (!Number.isInteger(time)) decimals = Math.max(decimals, decimalsOf(time));
      }
    }
  }
  const perUnit = POWERS_OF_TEN[decimals];
  if (total * perUnit > MAX_TOTAL_TIME) {
    throw new InputError(
      `the times are too large to add up exactly: their sum is ${total}, with ${decimals} decimals. ` +
        "Use a larger unit or fewer decimals.",
    );
  }
  if (perUnit === 1) return { instance, perUnit };
  const scale = (time: number): number => Math.round(time * perUnit);
  const workers = instance.workers.map(({ name, times }) => ({
    name,
    times: times.map((row) => row.map((time) => (time === null ? null : scale(time)))),
  }));
  return {
    instance: { ...instance, regular: instance.regular.map((row) => row.map(scale)), workers },
    perUnit,
  };
}
