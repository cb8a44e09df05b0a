// What a solver promises by its traits.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../harness/library.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { example, seeded } from "./instances.ts";
import { optimumWith, skippingProblems } from "./teams.ts";

/** Every combination of the workers, passing and skipping. */
const KINDS = [0, 1, 2, "team"].flatMap((kind) =>
  [false, true].flatMap((passing) => [false, true].map((skipping) => ({ kind, passing, skipping }))),
);

/** It solves each kind of problem that it declares, with a true bound, and refuses every other. */
export function describeTraits(solver, cases = 8) {
  const traits = BUILT_IN.get(solver);
  const takes = ({ kind, passing, skipping }) =>
    (kind === "team" ? traits.teams : (traits.workers?.includes(kind) ?? true)) &&
    (!passing || traits.passing) &&
    (!skipping || traits.skipping);
  const budget = traits.ignoresShortBudgets ? { timeMs: 20_000 } : { work: 3000 };

  describe(solver, () => {
    test.each(KINDS.filter(takes))("solves %j", async ({ kind, passing, skipping }) => {
      const holds = async (problem) => {
        const { regular } = problem.instance;
        const instance = { ...problem.instance, regular: skipping ? regular : regular.map((row) => row.map(Number)) };
        const { optimum, ...options } = optimumWith({ ...problem, instance, nonPermutation: passing }, kind);
        fc.pre(optimum < Infinity && (kind === "team" || options.workers === kind) && regular.flat().includes(null));
        // It has passed the checker.
        const { makespan, lowerBound, status } = await solve(instance, { ...options, solver, budget });
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expect(makespan).toBeGreaterThanOrEqual(optimum);
        expect(status === "optimal").toBe(lowerBound === makespan);
      };
      await fc.assert(fc.asyncProperty(skippingProblems(3, 3, 3), holds), seeded(cases));
    });

    for (const { kind, passing, skipping } of KINDS.filter((one) => !takes(one))) {
      test(`refuses ${JSON.stringify({ kind, passing, skipping })}`, async () => {
        const instance = skipping ? { ...example, regular: example.regular.with(0, [1, null, 2, 1]) } : example;
        const workers = kind === "team" ? { workers: 2, staffing: "any" } : { workers: kind };
        await expect(solve(instance, { ...workers, nonPermutation: passing, solver, budget })).rejects.toThrow(
          new RegExp(`^${solver} (puts all workers|sends every job|keeps one job order|needs)`),
        );
      });
    }
  });
}
