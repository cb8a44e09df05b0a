import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { bottleneckBound } from "../../../solvers/exact/bottleneck-bound.ts";
import { passingLowerBound } from "../../../solvers/exact/one-machine-bound.ts";
import { passesIn, withFewPasses } from "../../../solvers/heuristics/passes.ts";
import { PassingWindows } from "../../../solvers/heuristics/passing-windows.ts";
import { Population } from "../../../solvers/heuristics/population.ts";
import { Archive } from "../../../solvers/kernel/archive.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { instances, seeded, workerCounts } from "../../support/instances.ts";
import { plain, randomShop, statedOf } from "../../support/plain-passing.ts";
import { exhaustivePassing, exhaustiveSearch, solve } from "../../support/solve.ts";

const PASSING = { nonPermutation: true };

test("a search in a window keeps the whole schedule's makespan right, and leaves the kernel as it was", () => {
  let gains = 0;
  const holds = (instance, workers, seed) => {
    const { random, shop, evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(shop.jobs)) evaluator.insert(sequence, job);
    const windows = new PassingWindows(evaluator, new Archive(shop, Budget.start()), Budget.start(), random);
    for (const _ of range(8)) {
      const [before, from] = [sequence.makespan, random.below(shop.jobs)];
      windows.move(sequence, from, Math.min(shop.jobs, from + 1 + random.below(5)));
      const { makespan } = sequence;
      expect(makespan).toBeLessThanOrEqual(before);
      gains += makespan < before;
      evaluator.evaluate(sequence);
      expect(checkSolution(instance, workers, statedOf(sequence), PASSING)).toEqual({
        valid: true,
        makespan,
      });
    }
  };
  fc.assert(fc.property(instances({ maxJobs: 14, maxMachines: 9 }), workerCounts, fc.nat(), holds), seeded(200));
  expect(gains).toBeGreaterThan(10);
});

test("a population's members are valid schedules that keep their distance, and a child that beats all is handed on", () => {
  let [gains, crossings] = [0, 0];
  const holds = (instance, workers, seed) => {
    const { random, shop, evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(shop.jobs)) evaluator.insert(sequence, job);
    const archive = new Archive(shop, Budget.start());
    const population = new Population(evaluator, archive, Budget.start(), random, { size: 4, radius: 0.5 }, []);
    for (const _ of range(20)) {
      const before = sequence.makespan;
      crossings += population.members.length === 4;
      expect(population.breed(sequence)).toBe(sequence.makespan < before ? "changed" : "unchanged");
      gains += sequence.makespan < before;
    }
    const { members } = population;
    expect([members[0].makespan, plain(sequence)]).toEqual([sequence.makespan, sequence.makespan]);
    const orders = members.map((member) => {
      sequence.join(member, member, member.positions, shop.jobs);
      const schedule = { ...statedOf(sequence), makespan: member.makespan };
      expect(checkSolution(instance, workers, schedule, PASSING)).toEqual({ valid: true, makespan: member.makespan });
      return range(shop.jobs).map((job) => member.positions[job]);
    });
    for (const [index, one] of orders.entries()) {
      for (const other of orders.slice(0, index))
        expect(one.reduce((sum, position, job) => sum + Math.abs(position - other[job]), 0)).toBeGreaterThan(
          shop.jobs / 2,
        );
    }
  };
  fc.assert(fc.property(instances({ maxJobs: 14, maxMachines: 9 }), workerCounts, fc.nat(), holds), seeded(100));
  expect(Math.min(gains, crossings)).toBeGreaterThan(20);
});

test("a population keeps three schedules at most that have one makespan, one first job and one last", () => {
  const instance = { regular: range(5).map(() => [1, 1]), workers: [] };
  const { random, shop, evaluator } = randomShop(instance, 0, 1);
  const members = ["01234", "02134", "03124", "03214", "40123"].map((digits) => ({
    makespan: 6,
    positions: Int32Array.from(digits),
  }));
  const archive = new Archive(shop, Budget.start());
  const population = new Population(evaluator, archive, Budget.start(), random, { size: 5, radius: 0 }, members);
  expect(population.members.map(({ positions }) => positions.join("")).sort()).toEqual([
    "01234",
    "02134",
    "03124",
    "40123",
  ]);
});

test("a machine that is behind with one job order gets its turn, since passing can gain most there", async () => {
  // With one order, the workers are best at the last machine. With passing, the third gains 6% and wins.
  const instance = generateInstance("ta005-x5-i00", "tune-0");
  const only = (machine) => ({
    ...instance,
    workers: instance.workers.map(({ name, times }) => ({
      name,
      times: times.map((row) => row.map((time, at) => (at === machine ? time : null))),
    })),
  });
  const makespanOf = async (shop, options) => (await solve("hybrid", shop, 2, { work: 400_000 }, options)).makespan;
  expect(await makespanOf(only(2), {})).toBeGreaterThan(1.02 * (await makespanOf(instance, {})));
  expect(await makespanOf(instance, PASSING)).toBeLessThan(1.005 * (await makespanOf(only(2), PASSING)));
});

test.each([0, 1, 2])(
  "hybrid finds the optimum of small shops with %i workers, and no bound passes it",
  async (workers) => {
    let gains = 0;
    const holds = async (instance) => {
      const makespan = exhaustivePassing(instance, workers);
      const solution = await solve("hybrid", instance, workers, { work: 20_000 }, PASSING);
      expect(checkSolution(instance, workers, solution, PASSING)).toEqual({ valid: true, makespan });
      expect(solution.lowerBound).toBeLessThanOrEqual(makespan);
      const bounds = shopsOf({ instance, workers }).map((shop) => passingLowerBound(shop, Infinity, Budget.start()));
      expect(Math.min(...bounds)).toBeLessThanOrEqual(makespan);
      const gained = makespan < exhaustiveSearch(instance, workers);
      expect(passesIn(solution.sequences).length > 0).toBe(gained);
      gains += gained;
    };
    await fc.assert(fc.asyncProperty(instances({ maxJobs: 4, maxMachines: 8 }), holds), seeded(100));
    expect(gains).toBeGreaterThan(0);
  },
);

test.each([0, 1, 2])("milp proves the same optimum with %i workers", async (workers) => {
  const holds = async (instance) => {
    const makespan = exhaustivePassing(instance, workers);
    const solution = await solve("milp", instance, workers, undefined, PASSING);
    expect(solution).toMatchObject({ status: "optimal", makespan });
    expect(checkSolution(instance, workers, solution, PASSING).valid).toBe(true);
  };
  const crossing = [
    [1, 4, 4, 1],
    [4, 1, 1, 4],
  ];
  const team = ["A", "B"].map((name) => ({ name, times: crossing }));
  const examples = [[{ name: "crossing", regular: crossing, workers: team }]];
  await fc.assert(fc.asyncProperty(instances({ maxJobs: 3, maxMachines: 5, longest: [2, 99] }), holds), {
    ...seeded(25),
    examples,
  });
});

test.each([7038, 7166, 7312, 8003, 7702, 8313, 6558, 8264].map((optimum, index) => [`car${index + 1}`, optimum]))(
  "hybrid reaches the published optimum of %s",
  async (name, makespan) => {
    expect(await solve("hybrid", generateInstance(name), 0, { work: 500_000 }, PASSING)).toMatchObject({ makespan });
  },
);

test("hybrid repeats itself, and gives a valid schedule on any budget", async () => {
  const instance = generateInstance("ta021-x2-i20");
  for (const workers of [0, 1, 2]) {
    for (const work of [0.001, 100, 50_000]) {
      const solution = await solve("hybrid", instance, workers, { work }, PASSING);
      expect(await solve("hybrid", instance, workers, { work }, PASSING)).toEqual(solution);
      expect(checkSolution(instance, workers, solution, PASSING).valid).toBe(true);
    }
  }
});

test("passes are found, and those that gain nothing are undone", () => {
  const instance = {
    regular: [
      [1, 4, 4, 1],
      [4, 1, 1, 4],
      [0, 0, 0, 0],
    ],
    workers: [],
  };
  const [shop] = shopsOf({ instance, workers: 0 });
  const sequences = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 0, 2],
  ];
  const tidy = withFewPasses(
    shop,
    { staffing: shop.staffing, orders: sequences, split: new Uint8Array(), makespan: 12 },
    Budget.start(),
  );
  expect(passesIn(sequences)).toHaveLength(3);
  expect([tidy.makespan, passesIn(tidy.orders)]).toEqual([12, [{ machine: 2, job: 1, passed: 0 }]]);
});

test.each([
  [4, exhaustivePassing],
  [6, exhaustiveSearch],
])("the bound from a bottleneck's ends never passes an optimum of %i jobs, whatever its budget", (jobs, optimumOf) => {
  const rows = fc.array(fc.array(fc.nat(30), { minLength: 5, maxLength: 5 }), { minLength: jobs, maxLength: jobs });
  let stronger = 0;
  const holds = (times, heavy, work) => {
    const instance = { regular: times.map((row) => row.with(heavy, 2 * row[heavy] + 10)), workers: [] };
    const [shop] = shopsOf({ instance, workers: 0 });
    const bound = bottleneckBound(shop, Infinity, Budget.start({ work }));
    expect(bound).toBeLessThanOrEqual(optimumOf(instance, 0));
    stronger += bound > passingLowerBound(shop, Infinity, Budget.start());
  };
  fc.assert(fc.property(rows, fc.nat(4), fc.constantFrom(3, 1e6, 1e6), holds), seeded(150));
  expect(stronger).toBeGreaterThan(5);
});
