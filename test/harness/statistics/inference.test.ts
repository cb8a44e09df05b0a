import { expect, test } from "vitest";
import {
  estimateOf,
  friedman,
  holm,
  predictionFactor,
  ranksOf,
  wilcoxon,
} from "../../../harness/statistics/inference.ts";
import { range } from "../../../instance-gen/instance.ts";

// The expected values come from SciPy 1.10.1, with `alternative` set to "two-sided" and to "greater":
// - exact and normal: stats.wilcoxon(d, method="exact") and stats.wilcoxon(d, method="approx");
// - permutation: stats.permutation_test of the sum of positive ranks, over all signs of the values that are not zero.
test.each([
  ["exact", [1.5, -0.3, 2.2, 0.9, -1.1, 3.4, 0.7, 2.8, -0.1, 1.9], 0.048828125, 0.0244140625],
  ["permutation, with ties and zeros", [1, 1, -1, 0, 2, 2, 3, 0, -2, 4, 4, 5], 0.041015625, 0.0205078125],
  [
    "permutation, with more of them",
    [1, 1, -1, 0, 2, 2, 3, 0, -2, 4, 4, 5, -3, 1, 0, 2, 6, -1, 3, 3],
    0.0130615234375,
    0.00653076171875,
  ],
  ["exact, with 5 of 68 not zero", [1, 2, 3, 4, 5, ...Array(63).fill(0)], 0.0625, 0.03125],
  [
    "normal, with ties and zeros",
    range(70).map((index) => (index % 7) - 2),
    0.0001727604735846219,
    8.638023679231095e-5,
  ],
  ["normal", range(60).map((index) => (index % 3 ? 1 : -1) * (index + 1)), 0.016733071607703435, 0.008366535803851717],
])("Wilcoxon's test agrees with SciPy: %s", (_, differences, twoSided, greater) => {
  expect(wilcoxon(differences)).toBeCloseTo(twoSided, 12);
  expect(wilcoxon(differences.map((value) => -value))).toBeCloseTo(twoSided, 12);
  expect(wilcoxon(differences, "greater")).toBeCloseTo(greater, 12);
});

test("rounding noise is no difference", () => {
  expect(wilcoxon(range(30).map(() => 0.1 + 0.2 - 0.3))).toBe(1);
});

test("Holm's correction multiplies by the tests that are left, and never falls", () => {
  expect(holm([0.04, 0.01, 0.03, 0.6, 0.7])).toEqual([0.12, 0.05, 0.12, 1, 1]);
});

test("the intervals agree with SciPy's t distribution", () => {
  expect(estimateOf([2.1, 3.4, 1.9, 5.6, 4.4]).margin).toBeCloseTo(1.9383484603055714, 7);
  expect(estimateOf([2.1])).toEqual({ mean: 2.1, margin: null });
  expect(predictionFactor(20)).toBeCloseTo(2.1447114437490615, 7);
});

test("Friedman's test agrees with SciPy's friedmanchisquare, ties included", () => {
  const blocks = [
    [3, 4, 6, 5],
    [5, 5, 7, 9],
    [2, 3, 3, 8],
    [8, 9, 7, 9],
    [4, 6, 9, 9],
    [4, 4, 4, 5],
  ].map(ranksOf);
  expect(blocks[1]).toEqual([1.5, 1.5, 3, 4]);
  expect(friedman(blocks)).toEqual({
    statistic: expect.closeTo(10.903846153846157, 10),
    p: expect.closeTo(0.012257342058137319, 10),
  });
  expect(friedman([[1.5, 1.5]])).toEqual({ statistic: 0, p: 1 });
});
