// Finds the rows or columns that sum up their neighbours, by arithmetic.
import { sum } from "d3-array";

/** More cells of a row or a column add no certainty. */
export const CELLS_COMPARED = 30;

/** Half of what its last digit is worth. A whole sum is exact, but a whole mean may be rounded. */
function slackOf(value: number, isSum: boolean): number {
  const decimals = Math.min(3, String(value).split(".")[1]?.length ?? 0);
  return decimals === 0 && isSum ? 1e-9 : 0.51 * 10 ** -decimals;
}

/**
 * Takes one more neighbour at a time, the nearest first. NaN stands for a cell without a number.
 * Amid many rows, some are two others together by chance, hence `leastParts`.
 */
function summaryOf(
  values: number[],
  parts: Iterable<number[]>,
  mayBeMean: boolean,
  leastParts: number,
): "sum" | "mean" | undefined {
  // Equal numbers are one piece of evidence, and one is too few.
  if (new Set(values.filter(Boolean)).size < 2) return undefined;
  const totals = values.map(() => 0);
  let count = 0;
  const matches = (divisor: number): boolean =>
    values.every((value, at) => {
      const distance = Math.abs(value - totals[at] / divisor);
      return !(distance > 1 || distance > slackOf(value, divisor === 1));
    });
  for (const part of parts) {
    for (const at of totals.keys()) totals[at] += part[at] || 0;
    if (++count >= leastParts && matches(1)) return "sum";
    if (count > 2 && mayBeMean && matches(count)) return "mean";
    if (!mayBeMean && values.some((value, at) => totals[at] > value + 1)) return undefined;
  }
  return undefined;
}

/** By place. `lots` are the same numbers times the quantities. `named` are the places whose name suggests a sum. */
export function summariesIn(
  vectors: number[][],
  lots: number[][] | undefined,
  named: boolean[],
): (string | undefined)[] {
  const found: (string | undefined)[] = [];
  function* neighbours(source: number[][], place: number, step: number): Iterable<number[]> {
    for (let other = place + step; source[other]; other += step) if (!found[other]) yield source[other];
  }
  for (const step of [-1, 1]) {
    for (const [place, values] of vectors.entries()) {
      if (step > 0 && place > 0 && !named[place]) continue;
      const isAtEdge = place === 0 || place + 3 >= vectors.length;
      const mayBeMean = named[place] || (isAtEdge && values.filter((value) => value % 1 > 0).length > 1);
      for (const source of lots ? [vectors, lots] : [vectors])
        found[place] ??= summaryOf(
          values,
          neighbours(source, place, step),
          mayBeMean,
          named[place] || isAtEdge ? 2 : 3,
        );
    }
  }
  return found;
}

/** As a sum is that went stale: above each of the others, and not far below their sum. */
export function isSizedLikeSum(vectors: number[][], place: number): boolean {
  const [own, others] = [vectors[place], vectors.toSpliced(place, 1)];
  const isAbove = others.every((other) => other.every((value, at) => !(value >= own[at])));
  return isAbove && sum(own) >= 0.7 * sum(others.flat());
}
