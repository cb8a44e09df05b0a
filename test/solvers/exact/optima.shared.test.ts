import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstances, solve } from "../../../harness/library.ts";
import { sizeOf } from "../../../instance-gen/instance.ts";
import { CASES, publishedCarlier, targets } from "../../support/shared.ts";
import { treeOptima } from "../../support/tree-shops.ts";

const carlier = publishedCarlier();
const prove = (instance, workers) => solve(instance, { workers, solver: "bnb", budget: { work: 1e9 } });

test("branch-and-bound proves the 96 optima of the published Carlier instances", async () => {
  expect(carlier).toHaveLength(48);
  for (const { instance, optima } of carlier) {
    for (const workers of [1, 2]) {
      expect(await prove(instance, workers), instance.name).toMatchObject({
        status: "optimal",
        makespan: optima[workers],
      });
    }
  }
});

test.each(targets().filter(({ proved }) => proved))(
  "branch-and-bound proves the target of $file",
  async ({ instance, best }) => {
    expect(await prove(instance, 1)).toMatchObject({ status: "optimal", makespan: best[1] });
  },
);

// The default preset's work, which takes a small part of the paper's time.
test.each([
  ["PL", 1, 0.1],
  ["PL", 2, 0.7],
  ["PD", 2, 0.7],
])("%s with %i workers averages within %d percent of those optima", async (solver, workers, limit) => {
  const excesses = [];
  for (const { instance, optima } of carlier) {
    const { jobs, machines } = sizeOf(instance);
    const budget = { work: 20 * 3 * jobs * machines * (solver === "PL" ? machines : 1) };
    const { makespan } = await solve(instance, { workers, solver, budget });
    excesses.push(100 * (makespan / optima[workers] - 1));
  }
  expect(Math.min(...excesses)).toBe(0);
  expect(excesses.reduce((sum, value) => sum + value) / excesses.length).toBeLessThan(limit);
});

test("milp proves no wrong optimum where HiGHS's tolerance is worth a time unit", async () => {
  const instance = readInstances(join(CASES, "exact/milp-tolerance.json"))[0];
  const { status, lowerBound } = await solve(instance, { solver: "milp" });
  expect([status, lowerBound <= 605_739]).toEqual(["feasible", true]);
});

test("the bare tree proves the outside optima of medium shops, with no incumbent and from just above them", () => {
  const cases = JSON.parse(readFileSync(join(CASES, "exact/medium.json"), "utf8"));
  expect(cases.length).toBeGreaterThan(10);
  for (const { instance, optimum } of cases) {
    // One shop has three decimals, and the tree takes whole numbers.
    const scale = instance.regular.flat().every(Number.isInteger) ? 1 : 1000;
    const whole = JSON.parse(JSON.stringify(instance), (_, value) =>
      typeof value === "number" ? Math.round(scale * value) : value,
    );
    for (const workers of [1, 2]) {
      const makespan = Math.round(scale * optimum[workers]);
      expect(treeOptima(whole, workers, makespan), instance.name).toEqual([makespan, makespan]);
    }
  }
});
