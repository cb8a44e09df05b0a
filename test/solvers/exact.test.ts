import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../harness/checker.ts";
import { baseNamed } from "../../instance-gen/bases.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { range } from "../../instance-gen/instance.ts";
import { Budget } from "../../solvers/budget.ts";
import { TreeSearch } from "../../solvers/exact/tree-search.ts";
import { shopsOf } from "../../solvers/shop.ts";
import { instances, seeded } from "../support/instances.ts";
import { exhaustiveSearch, solve } from "../support/solve.ts";

test.each([0, 1, 2])("exhaustive search, milp and bnb agree with %d workers", async (workers) => {
  await fc.assert(
    fc.asyncProperty(instances({ maxJobs: 4, maxMachines: 3, longest: [2, 99] }), async (instance) => {
      const makespan = exhaustiveSearch(instance, workers);
      for (const name of ["milp", "bnb"]) {
        const solution = await solve(name, instance, workers);
        expect(solution).toMatchObject({ status: "optimal", makespan, lowerBound: makespan });
        expect(checkSolution(instance, workers, solution)).toEqual({ valid: true, makespan });
      }
    }),
    seeded(30),
  );
});

test.each([0, 1, 2])("the tree alone finds the optimum with %d workers, however often it is paused", (workers) => {
  fc.assert(
    fc.property(instances({ maxJobs: workers === 2 ? 5 : 6 }), (instance) => {
      const trees = shopsOf({ instance, workers }).map((shop) => new TreeSearch(shop));
      while (trees.some(({ finished }) => !finished)) for (const tree of trees) tree.run(Budget.start({ work: 0.1 }));
      for (const { best } of trees) expect(checkSolution(instance, workers, best.toSchedule()).valid).toBe(true);
      expect(Math.min(...trees.map(({ limit }) => limit))).toBe(exhaustiveSearch(instance, workers));
    }),
    seeded(150),
  );
});

test.each([0, 1, 2])("a budget too small to finish gives a valid bound with %d workers", async (workers) => {
  const statuses = new Set();
  for (const name of ["car3-x2-i10", "car5-x2-i00", "car6-x5-i20"]) {
    const instance = generateInstance(name);
    const optimum = solve("bnb", instance, workers).makespan;
    const attempts = [1, 5, 25, 125, 625, 3125].map((work) => solve("bnb", instance, workers, { work }));
    if (name.startsWith("car6")) attempts.push(await solve("milp", instance, workers, { work: 10_000 }));
    for (const { status, lowerBound, makespan } of attempts) {
      expect(lowerBound).toBeLessThanOrEqual(optimum);
      expect(makespan).toBeGreaterThanOrEqual(optimum);
      expect(status).toBe(lowerBound === makespan ? "optimal" : "feasible");
      statuses.add(status);
    }
  }
  expect(statuses).toContain("feasible");
});

test("milp gives no answer when HiGHS has found nothing", async () => {
  await expect(solve("milp", generateInstance("ta021-x2-i00"), 2, { timeMs: 0.001 })).rejects.toThrow(/no schedule/);
});

const PROVED = [
  ...range(8).map((index) => `car${index + 1}`),
  ...range(20).map((index) => `ta${`${index + 1}`.padStart(3, "0")}`),
];

test.each(PROVED)("bnb proves the published optimum of %s", (name) => {
  expect(solve("bnb", generateInstance(name), 0)).toMatchObject({
    status: "optimal",
    makespan: baseNamed(name).bestKnown,
  });
});
