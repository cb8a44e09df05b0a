import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { beamSearch, fullBeamSearch, narrowestBeamWork, workOf } from "../../../solvers/heuristics/beam-search.ts";
import { SideSearch } from "../../../solvers/heuristics/side-search.ts";
import { beamInWindow, inRandomWindow } from "../../../solvers/heuristics/windows.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { plainMakespan } from "../../../solvers/model/plain-makespan.ts";
import { Random } from "../../../solvers/model/random.ts";
import { withOneOrder } from "../../../solvers/model/schedule.ts";
import { Sequence } from "../../../solvers/model/sequence.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { instances, seeded, workerCounts } from "../../support/instances.ts";
import { exhaustiveSearch, solve } from "../../support/solve.ts";

const ordersOf = (jobs) =>
  jobs.length === 0 ? [[]] : jobs.flatMap((job, at) => ordersOf(jobs.toSpliced(at, 1)).map((rest) => [job, ...rest]));

function shuffled(shop, random) {
  const assignment = range(shop.jobs).map(() => (shop.doubled ? random.below(2) : 0));
  const sequence = Sequence.of(shop, withOneOrder(shop, range(shop.jobs), assignment));
  random.shuffle(sequence.jobs);
  sequence.makespan = plainMakespan(sequence);
  return sequence;
}

/** A shuffled sequence with a window of up to five jobs, in which a beam drops no node as a duplicate. */
function shortWindow(instance, workers, seed) {
  const random = new Random(seed);
  const shops = shopsOf({ instance, workers });
  const start = shuffled(shops[random.below(shops.length)], random);
  const from = random.below(start.length);
  const to = Math.min(start.length, from + 1 + random.below(5));
  const sides = range(5).map(() => random.below(2) === 1);
  return [start, { from, to, width: 120, isBackward: (depth) => sides[depth] }];
}

test("a beam that is wide enough finds the optimum, and nothing below it", () => {
  const holds = (instance, variant) => {
    const [shop] = shopsOf({ instance, workers: 0 });
    const search = (limit) =>
      fullBeamSearch(shop, { work: 121 * narrowestBeamWork(shop), limit, variant }, Budget.start());
    const makespan = exhaustiveSearch(instance, 0);
    expect(checkSolution(instance, 0, search(Infinity).toSchedule())).toEqual({ valid: true, makespan });
    expect(search(makespan)).toBeUndefined();
  };
  fc.assert(fc.property(instances({ maxJobs: 5, longest: [2, 99, 70_000] }), fc.nat(9), holds), seeded(100));
});

test("without a doubled machine, a wide beam finds the best order of a window", () => {
  const holds = (instance, workers, seed) => {
    const [start, search] = shortWindow(instance, workers, seed);
    const { machine, sequence } = start.toSchedule();
    const makespans = ordersOf(sequence.slice(search.from, search.to)).map(
      (order) =>
        checkSolution(instance, workers, { machine, sequence: sequence.toSpliced(search.from, order.length, ...order) })
          .makespan,
    );
    expect(beamSearch(start, search, start.makespan + 1, Budget.start()).makespan).toBe(Math.min(...makespans));
  };
  const shops = instances({ maxJobs: 9, longest: [2, 99, 70_000] });
  fc.assert(fc.property(shops, fc.constantFrom(0, 1), fc.nat(), holds), seeded(200));
});

test("a beam search gives a valid schedule, moves nothing outside its window, and keeps to its work", () => {
  const holds = (instance, workers, seed) => {
    const [start, search] = shortWindow(instance, workers, seed);
    const budget = Budget.start();
    const found = beamSearch(start, search, Infinity, budget);
    const outside = ({ jobs, workers: byJob }) =>
      [...jobs].toSpliced(search.from, search.to - search.from).map((job) => [job, byJob[job]]);
    expect(checkSolution(instance, workers, found.toSchedule())).toEqual({ valid: true, makespan: found.makespan });
    expect(outside(found)).toEqual(outside(start));
    expect(budget.work).toBeLessThanOrEqual(Math.ceil(workOf(start.shop, search)));
  };
  fc.assert(fc.property(instances({ maxJobs: 9 }), workerCounts, fc.nat(), holds), seeded(300));
});

test.each([0, 1, 2])("with %d workers, a beam within windows gives a whole schedule", (workers) => {
  const instance = generateInstance("ta061-x2-i00");
  const [shop] = shopsOf({ instance, workers });
  for (const share of [0.01, 0.5]) {
    const found = fullBeamSearch(shop, { work: share * narrowestBeamWork(shop) }, Budget.start());
    expect(checkSolution(instance, workers, found.toSchedule()).valid).toBe(true);
  }
});

test("a beam search does not depend on what the kernel did before", () => {
  const [shop, other] = shopsOf({ instance: generateInstance("ta041-x5-i00"), workers: 2 });
  const search = (on, width) =>
    fullBeamSearch(on, { work: width * narrowestBeamWork(on) }, Budget.start()).toSchedule();
  const first = search(shop, 30);
  search(shop, 900);
  expect(search(shop, 30)).toEqual(first);
  search(other, 7);
  expect(search(shop, 30)).toEqual(first);
});

test("with two workers, one beam beats the pool with a tenth of its work", async () => {
  const total = { beam: 0, iga: 0 };
  for (const base of range(5).map((index) => `ta04${index + 1}`)) {
    const instance = generateInstance(`${base}-x2-i00`, "beam");
    const { machine, makespan } = await solve("P", instance, 2, { work: 100_000 });
    const shop = shopsOf({ instance, workers: 2 }).find((one) => one.machine === machine);
    total.iga += makespan;
    total.beam += fullBeamSearch(shop, { work: 10_000 }, Budget.start()).makespan;
  }
  expect(total.beam).toBeLessThan(total.iga);
});

test("windows shorten a sequence, and spend no more than the budget", () => {
  const instance = generateInstance("ta051-x5-i00");
  const [shop] = shopsOf({ instance, workers: 2 });
  const sequence = shuffled(shop, new Random(1));
  const before = sequence.makespan;
  const budget = Budget.start({ work: 20_000 });
  const random = new Random(2);
  const windows = new SideSearch(inRandomWindow(beamInWindow(20, budget, random), 25, random), budget, 1, Infinity);
  expect(windows.improve(sequence)).toBe(true);
  expect(checkSolution(instance, 2, sequence.toSchedule()).valid).toBe(true);
  expect(sequence.makespan).toBeLessThan(before);
  expect(budget.work).toBeLessThanOrEqual(20_000);
});
