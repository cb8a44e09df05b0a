import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { mean, sampleStandardDeviation, sum } from "simple-statistics";
import { groupBy } from "../common/group-by.ts";

/** SciPy's limits for the exact distribution, so that users can confirm our p-values with its defaults. */
const EXACT_UP_TO = { withoutTies: 50, withTies: 13 };

export function meanOf(values: number[]): number | null {
  return values.length > 0 ? mean(values) : null;
}

export interface Estimate {
  mean: number;
  /** Half the width of the 95% confidence interval; `null` for a single value. */
  margin: number | null;
}

export function estimateOf(values: number[]): Estimate {
  const { length } = values;
  const margin =
    length > 1 ? (tQuantile(0.975, length - 1) * sampleStandardDeviation(values)) / Math.sqrt(length) : null;
  return { mean: mean(values), margin };
}

/** How many sample standard deviations around a sample's mean hold one further draw, with 95% probability. */
export function predictionFactor(sampleSize: number): number {
  return tQuantile(0.975, sampleSize - 1) * Math.sqrt(1 + 1 / sampleSize);
}

/** Means of the same numbers in another order differ in the last bits, which must not break a tie. */
export function withoutNoise(difference: number): number {
  return Math.round(difference * 1e9) / 1e9;
}

/** The chance that random signs give the positive ranks a sum of at most `limit`. Ranks are multiples of ½. */
function exactTail(ranks: number[], limit: number): number {
  const chances = new Float64Array(2 * limit + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let total = 2 * limit; total >= 0; total--)
      chances[total] = (chances[total] + (chances[total - 2 * rank] ?? 0)) / 2;
  }
  return sum([...chances]);
}

/** The p-value of Wilcoxon's signed-rank test. Zeros are dropped, and ties get their mean rank. */
export function wilcoxon(differences: number[], alternative: "two-sided" | "greater" = "two-sided"): number {
  const nonZero = differences.map(withoutNoise).filter((difference) => difference !== 0);
  if (nonZero.length === 0) return 1;
  const ties = groupBy(
    nonZero.toSorted((a, b) => Math.abs(a) - Math.abs(b)),
    Math.abs,
  );
  const ranks: number[] = [];
  let negativeSum = 0;
  for (const tie of ties.values()) {
    const rank = ranks.length + (tie.length + 1) / 2;
    for (const difference of tie) {
      ranks.push(rank);
      if (difference < 0) negativeSum += rank;
    }
  }
  const total = sum(ranks);
  const exact =
    differences.length <= (ties.size === differences.length ? EXACT_UP_TO.withoutTies : EXACT_UP_TO.withTies);
  const deviation = Math.sqrt(sum(ranks.map((rank) => rank * rank))) / 2;
  const tail = (limit: number): number => (exact ? exactTail(ranks, limit) : normalCdf(limit, total / 2, deviation));
  return alternative === "greater"
    ? tail(negativeSum)
    : Math.min(1, 2 * tail(Math.min(negativeSum, total - negativeSum)));
}

/** Holm's adjusted p-values, in the order given. */
export function holm(pValues: number[]): number[] {
  const adjusted = [...pValues];
  let largest = 0;
  for (const [rank, index] of [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]).entries()) {
    largest = Math.max(largest, Math.min(1, (pValues.length - rank) * pValues[index]));
    adjusted[index] = largest;
  }
  return adjusted;
}
