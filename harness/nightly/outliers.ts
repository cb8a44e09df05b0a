// A rank test cannot see a few problems that got much worse. This looks at the size of each change.

import { mean } from "simple-statistics";
import { percentAbove } from "../common/percent.ts";
import type { NamedProblem } from "../experiment/plan/plan.ts";
import { variantOf } from "../experiment/plan/variants.ts";
import type { Run } from "../experiment/store/results.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { Pair } from "../statistics/pairing.ts";

/** No growth of a single run below this, in percent, stands out. For a mean of r runs it is divided by √r. */
export const LEAST_OUTLIER = 4;
/** How many times the largest sign of noise a growth must be. */
export const NOISE_FACTOR = 3;

export interface Outlier extends NamedProblem {
  solver: string;
  percent: number;
  /** The most that other seeds would explain. */
  limit: number;
}

function makespansOf(runs: Run[]): number[] {
  return solvedOf(runs).map(({ makespan }) => makespan);
}

/**
 * For one solver's pairs, now against before. Other seeds shorten makespans as often as they lengthen them, so every
 * gain shows the noise, and so does the spread between the baseline's replications. A loss cannot hide itself in either.
 */
export function outliersOf(pairs: Pair[]): Outlier[] {
  const changes = pairs.map((pair) => {
    const [now, before] = [makespansOf(pair.ours), makespansOf(pair.theirs)];
    const root = Math.sqrt(before.length);
    const spread = percentAbove(Math.max(...before), Math.min(...before)) / root;
    return { pair, root, percent: percentAbove(mean(now), mean(before)), spread };
  });
  // The second largest, where there are many: one real gain must not excuse a loss elsewhere.
  const gains = changes.map(({ percent }) => -percent).sort((a, b) => b - a);
  const gain = gains[changes.length >= 20 ? 1 : 0];
  const spread = changes.reduce((most, change) => Math.max(most, change.spread), 0);
  return changes.flatMap(({ pair, root, percent }) => {
    const limit = Math.max(LEAST_OUTLIER / root, NOISE_FACTOR * gain, (NOISE_FACTOR / 2) * spread);
    const { instance, solver } = pair.ours[0];
    return percent > limit ? { instance, ...variantOf(pair), solver, percent, limit } : [];
  });
}
