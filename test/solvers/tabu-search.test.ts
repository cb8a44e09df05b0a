import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../harness/checker.ts";
import { range } from "../../instance-gen/instance.ts";
import { TabuSearch } from "../../solvers/heuristics/tabu-search.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { instances, seeded, workerCounts } from "../support/instances.ts";
import { exhaustivePassing, exhaustiveSearch } from "../support/solve.ts";

const PASSING = { nonPermutation: true };

/** From the jobs in their own order, all with the first worker. */
function searched(instance, workers, shop, { patience = 300, budget = Budget.start() } = {}) {
  const sequences = range(shop.machines).map(() => range(shop.jobs));
  const schedule = { machine: shop.machine, sequences, ...(shop.doubled && { assignment: Array(shop.jobs).fill(0) }) };
  const start = { ...schedule, makespan: checkSolution(instance, workers, schedule, PASSING).makespan };
  return { start, found: new TabuSearch(shop, structuredClone(start), new Random(1), 4).run(budget, patience) };
}

test("its schedule is valid, has the makespan that it states, and is no longer than the start", () => {
  const holds = (instance, workers) => {
    const { start, found } = searched(instance, workers, shopsOf({ instance, workers }).at(-1), { patience: 30 });
    expect(checkSolution(instance, workers, found, PASSING)).toEqual({ valid: true, makespan: found.makespan });
    expect(found.makespan).toBeLessThanOrEqual(start.makespan);
  };
  fc.assert(fc.property(instances({ maxJobs: 12, maxMachines: 6 }), workerCounts, holds), seeded(200));
});

test.each([0, 2])("with %d workers, it closes most of the gap to the optimum of small shops", (workers) => {
  const total = { start: 0, found: 0 };
  for (const instance of fc.sample(instances({ maxJobs: 4, minMachines: 3, longest: [99] }), seeded(100))) {
    const ends = shopsOf({ instance, workers }).map((shop) => searched(instance, workers, shop));
    const optimum = exhaustivePassing(instance, workers);
    for (const key of ["start", "found"]) total[key] += Math.min(...ends.map((end) => end[key].makespan)) - optimum;
  }
  expect(total.found).toBeLessThan(total.start / 2);
});

const crossing = {
  regular: [
    [1, 4, 4, 1],
    [4, 1, 1, 4],
  ],
  workers: [],
};
const [crossingShop] = shopsOf({ instance: crossing, workers: 0 });

test("it finds a schedule that no single job order reaches", () => {
  expect([searched(crossing, 0, crossingShop).found.makespan, exhaustiveSearch(crossing, 0)]).toEqual([12, 14]);
});

test("it ends with the budget, however patient it is", () => {
  const budget = Budget.start({ work: 5 });
  searched(crossing, 0, crossingShop, { patience: Infinity, budget });
  expect(budget.work).toBeLessThanOrEqual(6);
});
