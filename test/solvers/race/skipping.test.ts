import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution, solve } from "../../../harness/library.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { contentHash } from "../../../instance-gen/digest.ts";
import { checkedInstance, instanceJson } from "../../../instance-gen/readers/json.ts";
import { withSkips } from "../../../instance-gen/skips.ts";
import { HYBRID_PARAMETERS } from "../../../solvers/race/parameters.ts";
import { seeded } from "../../support/instances.ts";
import { optimumWith, skippingProblems } from "../../support/teams.ts";

test.each([false, true])(
  "with passing %s, hybrid reaches the optimum of exhaustive search, and no bound passes it",
  async (nonPermutation) => {
    const holds = async (problem, kind) => {
      const { optimum, ...options } = optimumWith({ ...problem, nonPermutation }, kind);
      fc.pre(optimum < Infinity);
      for (const work of [0.01, 100, 30_000]) {
        const { makespan, lowerBound } = await solve(problem.instance, { ...options, budget: { work } });
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        if (work > 100) expect(makespan).toBe(optimum);
      }
    };
    await fc.assert(
      fc.asyncProperty(skippingProblems(nonPermutation ? 3 : 4, 4, 4), fc.constantFrom(0, 1, 2, "team"), holds),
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
    await expect(solve(shop, { solver })).rejects.toThrow("hybrid and cp-sat let jobs skip one");
});

test.each([{ workers: 2 }, { workers: 4 }])(
  "skipping starts from the schedules with times of zero, for %j",
  async (options) => {
    const drawn = generateInstance("ta051-x2-i00-w4");
    const skipping = withSkips({ ...drawn, regular: drawn.regular.map((row, job) => row.with((7 * job) % 20, null)) });
    const zeros = { ...skipping, skips: undefined };
    const work = 200_000;
    // With this budget, the run with zeros is the very start of the other.
    const first = await solve(zeros, {
      ...options,
      budget: { work: HYBRID_PARAMETERS.zerosShare.value * (1 - 1 / 20) * work },
    });
    expect((await solve(skipping, { ...options, budget: { work } })).makespan).toBeLessThanOrEqual(first.makespan);
  },
);
