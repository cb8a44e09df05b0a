import chiSquareCdf from "@stdlib/stats-base-dists-chisquare-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { bisectLeft, bisectRight } from "d3-array";
import { mean, sampleStandardDeviation, sum } from "simple-statistics";

/** Up to this many differences that are not zero, the distribution is counted out. */
const EXACT_UP_TO = 50;

export function meanOf(values: number[]): number | null {
  return values.length > 0 ? mean(values) : null;
}

export interface Estimate {
  /** `null` without a value. */
  mean: number | null;
  /** Half the width of the 95% confidence interval; `null` for a single value. */
  margin: number | null;
}

export function estimateOf(values: number[]): Estimate {
  const { length } = values;
  const margin =
    length > 1 ? (tQuantile(0.975, length - 1) * sampleStandardDeviation(values)) / Math.sqrt(length) : null;
  return { mean: meanOf(values), margin };
}

/** How many sample standard deviations around a sample's mean hold one further draw, with 95% probability. */
export function predictionFactor(sampleSize: number): number {
  return tQuantile(0.975, sampleSize - 1) * Math.sqrt(1 + 1 / sampleSize);
}

/** Means of the same numbers in another order differ in the last bits, which must not break a tie. */
export function withoutNoise(difference: number): number {
  return Math.round(difference * 1e9) / 1e9;
}

/** From 1 for the least. Equal values share their mean rank. */
export function ranksOf(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map((value) => (bisectLeft(sorted, value) + bisectRight(sorted, value) + 1) / 2);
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
  const ranks = ranksOf(nonZero.map(Math.abs));
  const negativeSum = sum(ranks.filter((_, index) => nonZero[index] < 0));
  const total = sum(ranks);
  const exact = nonZero.length <= EXACT_UP_TO;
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

/** Friedman's test, corrected for ties. Each block holds the ranks of all treatments. */
export function friedman(blocks: number[][]): { statistic: number; p: number } {
  const treatments = blocks[0].length;
  const middle = (treatments + 1) / 2;
  const between = sum(blocks[0].map((_, index) => sum(blocks.map((ranks) => ranks[index] - middle)) ** 2));
  const within = sum(blocks.flat().map((rank) => (rank - middle) ** 2));
  const statistic = within === 0 ? 0 : ((treatments - 1) * between) / within;
  return { statistic, p: 1 - chiSquareCdf(statistic, treatments - 1) };
}

/** The adjusted p-value that one of some tests would get if all its `observations` pointed one way. */
export function leastAdjustedP(pValues: number[], index: number, observations: number, sides: 1 | 2): number {
  return holm(pValues.with(index, Math.min(1, sides / 2 ** observations)))[index];
}
