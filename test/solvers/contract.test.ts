import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../harness/checker.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { statedSolution } from "../../solvers/model/stated.ts";
import { example, instances, seeded } from "../support/instances.ts";
import { exhaustiveSearch, solve } from "../support/solve.ts";
import { describeTraits } from "../support/traits.ts";

const cases = [...BUILT_IN].flatMap(([name, { workers = [0, 1, 2], script }]) =>
  script ? [] : workers.map((count) => [name, count]),
);
const searches = cases.filter(([name]) => name !== "neh");
const ownCode = cases.filter(([name]) => name !== "milp");

test.each(searches)("%s with %i workers solves the slides' example", async (name, workers) => {
  const solution = await solve(name, example, workers, { work: 20_000 });
  expect(checkSolution(example, workers, solution)).toEqual({ valid: true, makespan: [11, 12, 11][workers] });
});

describe.each(ownCode)("%s with %i workers", (name, workers) => {
  test("gives a valid schedule and a true bound, on any instance and budget", async () => {
    const holds = async (instance, work) => {
      const solution = await solve(name, instance, workers, { work });
      const optimum = exhaustiveSearch(instance, workers);
      expect(checkSolution(instance, workers, solution).valid).toBe(true);
      expect(solution.lowerBound).toBeLessThanOrEqual(optimum);
      expect(solution.status === "optimal").toBe(solution.lowerBound === solution.makespan);
    };
    await fc.assert(fc.asyncProperty(instances({ maxJobs: 4 }), fc.constantFrom(0.001, 0.1, 10), holds), seeded(30));
  });

  test("repeats itself under a work budget, and keeps to it", async () => {
    const instance = generateInstance("ta021-x2-i20");
    const budget = Budget.start({ work: 20_000 });
    const first = statedSolution(
      { workers },
      await BUILT_IN.get(name).solve({ instance, workers, budget, random: new Random(1), parameters: {} }),
    );
    expect(await solve(name, instance, workers, { work: 20_000 })).toEqual(first);
    expect(budget.work).toBeLessThan(20_200);
    expect(budget.trace.at(-1)[2]).toBe(first.makespan);
  });

  test("gives a valid schedule of 500×20 within a millisecond's budget", async () => {
    const instance = generateInstance("ta111-x5-i10");
    expect(checkSolution(instance, workers, await solve(name, instance, workers, { timeMs: 1 })).valid).toBe(true);
  });
});

// A solver with a script needs OR-Tools, and meets the same contract in that suite.
for (const [name, { script }] of BUILT_IN) if (!script) describeTraits(name);

test("NEH gives its known makespan on ta001", () => {
  expect(solve("neh", generateInstance("ta001"), 0, { work: 1000 }).makespan).toBe(1286);
});

test("with no worker, the paper's strategies are one plain IGA", () => {
  const [s, p, pl] = ["S", "P", "PL"].map((name) => solve(name, generateInstance("ta021"), 0, { work: 3000 }));
  expect(s.iterations).toBeGreaterThan(0);
  expect([p, pl]).toEqual([s, s]);
});
