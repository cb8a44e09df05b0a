import { expect, test } from "vitest";
import { estimateOf, holm, predictionFactor, wilcoxon } from "../../harness/analysis/statistics.ts";
import { range } from "../../instance-gen/instance.ts";

// The expected values come from SciPy 1.10.1, with `alternative` set to "two-sided" and to "greater":
// - exact and normal: stats.wilcoxon(d, method="exact") and stats.wilcoxon(d, method="approx");
// - permutation: stats.permutation_test of the sum of positive ranks, over all signs of the values that are not zero.
test.each([
  ["exact", [1.5, -0.3, 2.2, 0.9, -1.1, 3.4, 0.7, 2.8, -0.1, 1.9], 0.048828125, 0.0244140625],
  ["permutation, with ties and zeros", [1, 1, -1, 0, 2, 2, 3, 0, -2, 4, 4, 5], 0.041015625, 0.0205078125],
  [
    "normal, with ties and zeros",
    [1, 1, -1, 0, 2, 2, 3, 0, -2, 4, 4, 5, -3, 1, 0, 2, 6, -1, 3, 3],
    0.014205144964421027,
    0.007102572482210513,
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
