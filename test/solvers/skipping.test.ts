import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution, solve } from "../../harness/library.ts";
import { hasStaffing } from "../../harness/plan/solvable.ts";
import { contentHash } from "../../instance-gen/digest.ts";
import { checkedInstance, instanceJson } from "../../instance-gen/readers/json.ts";
import { Random } from "../../solvers/model/random.ts";
import { seeded } from "../support/instances.ts";
import { allStaffings, optimumUnder, teamProblems } from "../support/teams.ts";

const problems = (maxJobs, maxMachines, maxWorkers) =>
  fc
    .tuple(
      teamProblems({ maxJobs, maxMachines, maxWorkers }).filter(
        (one) => one.instance.regular.length > 0 && hasStaffing(one),
      ),
      fc.nat(),
    )
    .map(([problem, seed]) => {
      const random = new Random(seed);
      const regular = problem.instance.regular.map((row) => row.map((time) => (random.below(3) === 0 ? null : time)));
      return { ...problem, instance: { ...problem.instance, regular } };
    });

test.each([false, true])(
  "with passing %s, hybrid reaches the optimum of exhaustive search, and no bound passes it",
  async (nonPermutation) => {
    const holds = async ({ instance, workers: team, staffingRule }, kind) => {
      const workers = kind === "team" ? team : Math.min(team, kind);
      const staffing = kind === "team" ? staffingRule : "shared";
      const all = allStaffings({ instance, workers, staffingRule: kind === "team" ? staffingRule : "any" });
      const allowed = all.filter((one) => kind === "team" || one.some(({ length }) => length === workers));
      fc.pre(allowed.length > 0);
      const optimum = Math.min(...allowed.map((one) => optimumUnder({ instance, nonPermutation }, one)));
      for (const work of [0.01, 100, 30_000]) {
        const { makespan, lowerBound } = await solve(instance, { workers, staffing, nonPermutation, budget: { work } });
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (work > 100) expect(makespan).toBe(optimum);
      }
    };
    await fc.assert(
      fc.asyncProperty(problems(nonPermutation ? 3 : 4, 4, 4), fc.constantFrom(0, 1, 2, "team"), holds),
      seeded(100),
    );
  },
);

const shop = {
  regular: [
    [5, null, 1],
    [null, 4, 1],
    [1, 1, null],
  ],
  workers: [],
};

test("a job neither waits for a machine that it skips nor holds it, and a time of 0 does both", () => {
  const schedule = { machine: null, sequence: [0, 1, 2] };
  const withZeros = { ...shop, regular: shop.regular.map((row) => row.map(Number)) };
  expect([shop, withZeros].map((one) => checkSolution(one, 0, schedule).makespan)).toEqual([7, 10]);
  expect(contentHash(checkedInstance(shop, "a"))).not.toBe(contentHash(withZeros));
});

test("a machine's order may leave out the jobs that skip it, and no others", () => {
  const verdictOn = (sequences) => checkSolution(shop, 0, { sequences }, { nonPermutation: true });
  expect(
    verdictOn([
      [2, 0],
      [1, 2],
      [1, 0],
    ]).makespan,
  ).toBe(7);
  expect(
    verdictOn([
      [2, 1],
      [1, 2],
      [1, 0],
    ]).reason,
  ).toMatch(/sequence 0 has 2 entries/);
});

test("the marks survive a file, and the other solvers refuse them", async () => {
  const instance = checkedInstance(shop, "shop");
  expect(JSON.parse(instanceJson(instance))).toEqual({ formatVersion: 2, name: "shop", ...shop });
  expect((await solve(instance)).makespan).toBe(7);
  for (const solver of ["neh", "P", "bnb", "milp"])
    await expect(solve(shop, { solver })).rejects.toThrow("hybrid lets jobs skip one");
});
