import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { withSkips } from "../../../instance-gen/skips.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { defaultsOf } from "../../../solvers/model/parameters.ts";
import { Random } from "../../../solvers/model/random.ts";
import { Shop, shopsOf } from "../../../solvers/model/shop.ts";
import { ListedStaffings } from "../../../solvers/race/listed-staffings.ts";
import { HYBRID_PARAMETERS } from "../../../solvers/race/parameters.ts";
import { runRace } from "../../../solvers/race/race.ts";
import { incumbentOf, lowerBoundOf, Subproblem } from "../../../solvers/race/subproblem.ts";
import { THIS_THREAD } from "../../../solvers/race/tasks.ts";
import { plainOptimum } from "../../support/plain-solver.ts";
import { solve } from "../../support/solve.ts";

/** A race with the tasks of each of its rounds. */
function raceOn(shops, work, proofShare, run = THIS_THREAD.run) {
  const rounds = [];
  const threadPool = { ...THIS_THREAD, run: (tasks) => rounds.push(tasks) && run(tasks) };
  const subproblems = shops.map((shop) => new Subproblem(shop));
  const budget = Budget.start({ work });
  const race = {
    ...shops[0].problem,
    budget,
    random: new Random(1),
    threadPool,
    parameters: defaultsOf(HYBRID_PARAMETERS),
    proofShare,
  };
  const staffings = new ListedStaffings(race, subproblems);
  return { run: () => runRace(race, staffings), staffings, subproblems, rounds, budget };
}

const shopsNamed = (name, workers) => shopsOf({ instance: generateInstance(name), workers });
const igaWork = (tasks, shop) =>
  tasks.filter((task) => task.search === "iga" && task.shop === shop).reduce((sum, { work }) => sum + work, 0);

test("a better subproblem gets more effort, one that its bound rules out none, and rounds grow", async () => {
  const { run, subproblems, rounds, budget } = raceOn(shopsNamed("ta051-x2-i00", 1), 100_000, 0);
  const ranked = subproblems.toSorted((a, b) => a.makespan - b.makespan);
  const incumbent = incumbentOf(subproblems);
  const open = ranked.filter(({ lowerBound }) => lowerBound < incumbent);
  await run();
  const efforts = open.map(({ shop }) => igaWork(rounds[0], shop));
  expect(open.length).toBeGreaterThan(3);
  expect(open.length).toBeLessThan(ranked.length);
  expect(efforts).toEqual(efforts.toSorted((a, b) => b - a));
  expect(efforts[0] / efforts[3]).toBeCloseTo(8);
  expect(new Set(rounds.flat().map(({ shop }) => shop))).toEqual(new Set(open.map(({ shop }) => shop)));
  const leaderEffort = (tasks) => Math.max(...ranked.map(({ shop }) => igaWork(tasks, shop)));
  expect(leaderEffort(rounds[1]) / leaderEffort(rounds[0])).toBeCloseTo(1.3);
  expect(budget.work / 100_000).toBeCloseTo(1, 1);
});

test("time that runs out while the first round is planned ends the race with its schedules", async () => {
  const budget = Budget.start({ work: 2000 });
  // As if the clock had passed the end just after `exhausted` read it.
  Object.defineProperty(budget, "expectedWork", { value: 0 });
  const all = shopsOf({ instance: generateInstance("ta011-x2-i00"), workers: 2 }).map((shop) => new Subproblem(shop));
  const race = {
    instance: all[0].shop.problem.instance,
    workers: 2,
    budget,
    random: new Random(1),
    threadPool: THIS_THREAD,
    parameters: defaultsOf(HYBRID_PARAMETERS),
  };
  await runRace(race, new ListedStaffings(race, all));
  expect(incumbentOf(all)).toBeLessThan(Infinity);
});

test("the order in which a round's tasks run changes nothing", async () => {
  const backwards = async (tasks) => (await THIS_THREAD.run(tasks.toReversed())).reverse();
  const ends = [];
  for (const run of [THIS_THREAD.run, backwards]) {
    const race = raceOn(shopsNamed("ta022-x2-i10", 2), 60_000, 0.3, run);
    await race.run();
    const { subproblems } = race;
    ends.push(subproblems.map(({ best, lowerBound, iterations, nodes }) => [best, lowerBound, iterations, nodes]));
  }
  expect(ends[1]).toEqual(ends[0]);
});

test.each([1, 2])("with %d workers, a bound is raised as far as the optimum, and never past it", async (workers) => {
  const instance = generateInstance("car8-x2-i10");
  const optimum = plainOptimum(instance, workers);
  const bounds = [];
  for (const work of [1, 30, 100, 300, 1000, 1e7]) {
    const { staffings, subproblems } = raceOn(shopsOf({ instance, workers }), work);
    await staffings.raiseLowerBound();
    bounds.push(lowerBoundOf(subproblems));
  }
  expect(new Set(bounds).size).toBeGreaterThan(2);
  expect([Math.max(...bounds), bounds.at(-1)]).toEqual([optimum, optimum]);
});

test("a race takes any staffings, such as two workers at different machines", async () => {
  const instance = generateInstance("car7-x2-i00");
  const machines = range(7);
  const pairs = machines.flatMap((first) => machines.filter((one) => one !== first).map((second) => [first, second]));
  const optima = pairs.map((pair) => {
    const timesOn = (machine) => instance.workers[pair.indexOf(machine)]?.times ?? instance.regular;
    const regular = instance.regular.map((_, job) => machines.map((machine) => timesOn(machine)[job][machine]));
    return plainOptimum({ regular }, 0);
  });
  const staffingOf = (pair) => machines.map((machine) => (pair.includes(machine) ? [pair.indexOf(machine)] : []));
  const { run, subproblems } = raceOn(
    pairs.map((pair) => new Shop({ instance, workers: 2 }, staffingOf(pair))),
    1e7,
    0.5,
  );
  await run();
  expect(subproblems.filter(({ lowerBound }, index) => lowerBound > optima[index])).toEqual([]);
  expect([incumbentOf(subproblems), lowerBoundOf(subproblems)]).toEqual([Math.min(...optima), Math.min(...optima)]);
});

const extremes = Object.entries(HYBRID_PARAMETERS).map(([name, { value, valid, passingOnly = false, teamsOnly }]) => ({
  name,
  values: valid?.map((end) => Math.min(end, 1e6)) ?? [value, !value],
  nonPermutation: passingOnly,
  staffingRule: teamsOnly && "any",
}));

test.each(extremes)(
  "hybrid heeds $name, and is valid at both ends of its range",
  async ({ name, values, ...variant }) => {
    const { staffingRule } = variant;
    // These matter only once the IGA has slowed down.
    const work = /^(population|passingWindow|archive)/.test(name) ? 600_000 : staffingRule ? 300_000 : 60_000;
    const drawn = generateInstance(`${name.startsWith("passingWindow") ? "ta042" : "ta022"}-x2-i20`);
    const skipping = { ...drawn, regular: drawn.regular.map((row, job) => row.with(job % row.length, null)) };
    const instance = name === "zerosShare" ? withSkips(skipping) : drawn;
    const workers = name === "proofShare" ? 1 : 2;
    const solutions = [];
    for (const value of values) {
      const options = { parameters: { [name]: value }, ...variant };
      solutions.push(await solve("hybrid", instance, workers, { work }, options));
      expect(checkSolution(instance, workers, solutions.at(-1), variant).valid).toBe(true);
    }
    expect(solutions[1]).not.toEqual(solutions[0]);
  },
);

test("the manual lists each parameter of hybrid with its default", () => {
  const manual = readFileSync(new URL("../../../docs/tuning.md", import.meta.url), "utf8");
  const rows = [...manual.split("## The parameters of hybrid")[1].matchAll(/^\| (`.*?) \| (.*?) \|/gm)];
  const listed = rows.flatMap(([, names, values]) =>
    names.split(", ").map((name, index) => [name.slice(1, -1), JSON.parse(values.split(", ")[index])]),
  );
  expect(Object.fromEntries(listed)).toEqual(defaultsOf(HYBRID_PARAMETERS));
});
