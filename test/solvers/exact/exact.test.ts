import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { baseNamed } from "../../../instance-gen/bases.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { joined, splitInto, wholeTree } from "../../../solvers/exact/subtrees.ts";
import { searchTree, shardsOf } from "../../../solvers/exact/tree-search.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { stated } from "../../../solvers/model/stated.ts";
import { instances, seeded } from "../../support/instances.ts";
import { exhaustiveSearch, solve } from "../../support/solve.ts";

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

/** Splits, stores and searches a shop's tree in tiny steps. Each shard has only the limit that it started with. */
function searchInPieces(shop, limit, shards) {
  const found = [];
  let tree = wholeTree(limit);
  while (tree.open.length > 0) {
    const results = shardsOf(shop, tree, shards).map((shard) => searchTree(shop, shard, Budget.start({ work: 0.3 })));
    found.push(...results.flatMap(({ best }) => best ?? []));
    tree = JSON.parse(
      JSON.stringify(
        joined(
          tree,
          results.map((result) => result.tree),
        ),
      ),
    );
  }
  return { limit: tree.limit, found };
}

test.each([0, 1, 2])("the tree alone finds the optimum with %d workers, however it is paused and split", (workers) => {
  fc.assert(
    fc.property(instances({ maxJobs: workers === 2 ? 5 : 6 }), fc.integer({ min: 1, max: 3 }), (instance, shards) => {
      const optimum = exhaustiveSearch(instance, workers);
      // From just above the optimum, the bounds cut off all that they can.
      for (const start of [Infinity, optimum + 1]) {
        const ends = shopsOf({ instance, workers }).map((shop) => searchInPieces(shop, start, shards));
        for (const best of ends.flatMap(({ found }) => found)) {
          expect(checkSolution(instance, workers, stated({ workers }, best)).valid).toBe(true);
        }
        expect(Math.min(...ends.map(({ limit }) => limit))).toBe(optimum);
      }
    }),
    seeded(150),
  );
});

test("splitting a tree loses no node, and repeats none", () => {
  const [shop] = shopsOf({ instance: generateInstance("ta014"), workers: 0 });
  const { tree } = searchTree(shop, wholeTree(baseNamed("ta014").bestKnown), Budget.start({ work: 50 }));
  const nodesOf = (open) => searchTree(shop, { ...tree, open, nodes: 0 }, Budget.start()).tree.nodes;
  const parts = splitInto(tree.open, 7);
  expect(parts).toHaveLength(7);
  expect(nodesOf(tree.open)).toBeGreaterThan(1000);
  expect(nodesOf(parts)).toBe(nodesOf(tree.open));
});

test("with one doubled machine and no other, the optimum is that of the best partition of up to 16 jobs", () => {
  const pairs = fc.array(fc.tuple(fc.integer({ min: 0, max: 300 }), fc.integer({ min: 0, max: 300 })), {
    minLength: 10,
    maxLength: 16,
  });
  fc.assert(
    fc.property(pairs, (times) => {
      const workers = [0, 1].map((worker) => ({ name: `${worker}`, times: times.map((pair) => [pair[worker]]) }));
      const [shop] = shopsOf({ instance: { regular: times.map(() => [1]), workers }, workers: 2 });
      const loads = times.reduce(
        (all, [first, second]) =>
          all.flatMap(([a, b]) => [
            [a + first, b],
            [a, b + second],
          ]),
        [[0, 0]],
      );
      const optimum = loads.reduce((least, [a, b]) => Math.min(least, Math.max(a, b)), Infinity);
      // Without the bound from the partition, this would try the orders of the jobs, and not end.
      const { tree } = searchTree(shop, wholeTree(optimum + 1), Budget.start({ work: 50_000 }));
      expect(tree).toMatchObject({ limit: optimum, open: [] });
    }),
    seeded(40),
  );
});

test.each([0, 1, 2])("a budget too small to finish gives a valid bound with %d workers", async (workers) => {
  const statuses = new Set();
  for (const name of ["car3-x2-i10", "car5-x2-i00", "car6-x5-i20"]) {
    const instance = generateInstance(name);
    const optimum = (await solve("bnb", instance, workers)).makespan;
    const attempts = await Promise.all(
      [1, 5, 25, 125, 625, 3125].map((work) => solve("bnb", instance, workers, { work })),
    );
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

test.each(PROVED)("bnb proves the published optimum of %s", async (name) => {
  expect(await solve("bnb", generateInstance(name), 0)).toMatchObject({
    status: "optimal",
    makespan: baseNamed(name).bestKnown,
  });
});

test.each([9e4, 1e9, 2 ** 40])("with times near %d, milp still solves, and claims no proof", async (top) => {
  const random = new Random(7);
  const table = () => range(4).map(() => range(3).map(() => top - random.below(12)));
  const instance = { name: "close", regular: table(), workers: ["A", "B"].map((name) => ({ name, times: table() })) };
  const optimum = exhaustiveSearch(instance, 2);
  const { status, makespan, lowerBound } = await solve("milp", instance, 2);
  expect(status).toBe("feasible");
  expect(lowerBound).toBeLessThanOrEqual(optimum);
  expect(makespan / lowerBound).toBeLessThan(1.001);
});
