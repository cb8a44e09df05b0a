import { expect, test } from "vitest";
import { solve } from "../../../harness/library.ts";
import { passingOptima } from "../../support/shared.ts";

test.each(passingOptima())(
  "$file with $workers workers reaches $best when jobs may pass",
  async ({ instance, workers, best }) => {
    const { makespan, lowerBound } = await solve(instance, { workers, nonPermutation: true, budget: { work: 2e6 } });
    expect(Math.max(makespan, lowerBound)).toBeLessThanOrEqual(best);
  },
);
