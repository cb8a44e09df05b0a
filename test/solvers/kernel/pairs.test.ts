// The kernel's searches on shops with several doubled machines.

import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { range } from "../../../instance-gen/instance.ts";
import { passingLowerBound } from "../../../solvers/exact/one-machine-bound.ts";
import { wholeTree } from "../../../solvers/exact/subtrees.ts";
import { searchTree } from "../../../solvers/exact/tree-search.ts";
import { fullBeamSearch } from "../../../solvers/heuristics/beam-search.ts";
import { neh } from "../../../solvers/heuristics/neh.ts";
import { Screening } from "../../../solvers/heuristics/screening.ts";
import { BlockSequence } from "../../../solvers/kernel/block-sequence.ts";
import { KernelEvaluator } from "../../../solvers/kernel/kernel-evaluator.ts";
import { PassingEvaluator } from "../../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { Sequence } from "../../../solvers/model/sequence.ts";
import { stated } from "../../../solvers/model/stated.ts";
import { teamShop } from "../../../solvers/model/team.ts";
import { LONGEST_TIMES, seeded } from "../../support/instances.ts";
import { PlainEvaluator } from "../../support/plain-evaluator.ts";
import { plain, plainInsertion, statedOf } from "../../support/plain-passing.ts";
import { optimumUnder } from "../../support/teams.ts";

/** With two to four doubled machines, among single workers and regular operators. */
function randomShop(random, mostJobs, mostMachines) {
  const [jobs, machines] = [1 + random.below(mostJobs), 2 + random.below(mostMachines - 1)];
  const pairs = 2 + random.below(Math.min(3, machines - 1));
  const counts = range(machines).map((machine) => (machine < pairs ? 2 : random.below(2)));
  random.shuffle(counts);
  let workers = 0;
  const staffing = counts.map((count) => range(count).map(() => workers++));
  const longest = LONGEST_TIMES[random.below(LONGEST_TIMES.length)];
  const table = () => range(jobs).map(() => range(machines).map(() => Math.floor(random.uniform() * (longest + 1))));
  const instance = {
    name: "random",
    regular: table(),
    workers: range(workers).map((name) => ({ name, times: table() })),
  };
  return teamShop({ instance, workers, staffingRule: "any" }, staffing);
}

function forShops(runs, mostJobs, mostMachines, holds) {
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const random = new Random(seed);
    holds(randomShop(random, mostJobs, mostMachines), random);
  });
  fc.assert(property, seeded(runs));
}

function expectValid({ problem }, schedule) {
  const verdict = checkSolution(problem.instance, problem.workers, schedule, { ...problem, nonPermutation: true });
  expect(verdict).toEqual({ valid: true, makespan: schedule.makespan });
}

test("insertions and shifts have the makespans of the plain evaluator, which tries every choice of workers", () => {
  forShops(150, 11, 6, (shop, random) => {
    const [kernel, oracle] = [KernelEvaluator, PlainEvaluator].map((Class) => new Class(shop, Budget.start(), "kept"));
    let sequence = new Sequence(shop);
    for (const job of range(shop.jobs)) {
      const expected = sequence.clone();
      oracle.insert(expected, job);
      kernel.insert(sequence, job);
      expect(sequence.makespan).toBe(expected.makespan);
    }
    expectValid(shop, sequence.toSchedule());
    sequence = sequence.clone();
    random.shuffle(sequence.jobs);
    random.shuffle(sequence.workers);
    kernel.evaluate(sequence);
    const jobs = Int32Array.from(range(shop.jobs));
    for (let moved = 0; moved >= 0; ) {
      expectValid(shop, sequence.toSchedule());
      const expected = sequence.clone();
      moved = oracle.shiftFirst(expected, jobs, shop.jobs);
      expect([kernel.shiftFirst(sequence, jobs, shop.jobs), sequence.makespan]).toEqual([moved, expected.makespan]);
    }
  });
});

test("where jobs may pass, they are no worse than a straight one, at the doubled machine that is drawn", () => {
  forShops(80, 5, 4, (shop, random) => {
    const pair = random.below(shop.pairs.length);
    const evaluator = new PassingEvaluator(shop, Budget.start(), { below: (bound) => Math.min(pair, bound - 1) });
    const sequence = new BlockSequence(shop);
    sequence.workers.set(sequence.workers.map(() => random.below(2)));
    for (const job of range(shop.jobs)) {
      const straight = plainInsertion(sequence, job, { pair });
      evaluator.insert(sequence, job);
      expect(sequence.makespan).toBe(plain(sequence));
      expect(sequence.makespan).toBeLessThanOrEqual(straight);
    }
    while (evaluator.shiftFirst(sequence, Int32Array.from(range(shop.jobs)), shop.jobs) >= 0) {
      expectValid(shop, statedOf(sequence));
    }
  });
});

test("the tree finds the optimum of exhaustive search, also if it pauses at every step", () => {
  forShops(120, 4, 4, (shop, random) => {
    const optimum = optimumUnder(shop.problem, shop.staffing);
    const work = random.below(2) === 0 ? 0 : 1e9;
    let [tree, best] = [wholeTree([Infinity, optimum + 1][random.below(2)]), undefined];
    while (tree.open.length > 0) ({ tree, best = best } = searchTree(shop, tree, Budget.start({ work })));
    expect(best.makespan).toBe(optimum);
    expectValid(shop, stated(shop.problem, best));
  });
});

test("no bound passes the optimum with passing", () => {
  forShops(80, 3, 4, (shop) => {
    const optimum = optimumUnder({ ...shop.problem, nonPermutation: true }, shop.staffing);
    expect(passingLowerBound(shop, Infinity, Budget.start())).toBeLessThanOrEqual(optimum);
  });
});

test("the beam and the screening of another staffing give what the checker finds", () => {
  forShops(100, 9, 6, (shop, random) => {
    const budget = Budget.start();
    expectValid(shop, fullBeamSearch(shop, { work: 50 }, budget).toSchedule());
    const start = neh(new KernelEvaluator(shop, budget), budget).snapshot();
    const orders = start.orders.map((order, machine) => (machine % 2 ? order.toReversed() : order));
    const passing = { ...start, orders };
    const [from, to] = [random.below(shop.machines), random.below(shop.machines)];
    const other = shop.with(shop.staffing.with(from, shop.staffing[to]).with(to, shop.staffing[from]));
    for (const schedule of [start, passing]) {
      const screening = new Screening(shop, schedule);
      expectValid(other, stated({ ...shop.problem, nonPermutation: true }, screening.on(other)));
      expect(screening.on(other).makespan).toBeLessThanOrEqual(screening.makespanWith(other.staffing));
    }
  });
});
