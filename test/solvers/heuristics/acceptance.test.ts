import { expect, test } from "vitest";
import { range } from "../../../instance-gen/instance.ts";
import { decay } from "../../../solvers/heuristics/acceptance.ts";

test("the exponential from basic operations agrees with Math.exp", () => {
  for (const x of range(2500).map((step) => step / 100)) expect(decay(x) / Math.exp(-x)).toBeCloseTo(1, 12);
  expect(decay(Infinity)).toBe(0);
});
