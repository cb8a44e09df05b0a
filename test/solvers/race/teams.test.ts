import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { hasStaffing } from "../../../harness/experiment/plan/solvable.ts";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { range } from "../../../instance-gen/instance.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import { StaffingBound } from "../../../solvers/exact/staffing-bound.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { statedSolution } from "../../../solvers/model/stated.ts";
import { Team } from "../../../solvers/model/team.ts";
import { seeded } from "../../support/instances.ts";
import { solve } from "../../support/solve.ts";
import { allStaffings, optimumUnder, teamOptimum, teamProblems } from "../../support/teams.ts";

const solveTeam = (name, problem, limit) => solve(name, problem.instance, problem.workers, limit, problem);
const verdictOn = (problem, solution) => checkSolution(problem.instance, problem.workers, solution, problem);
const small = (maxJobs) => teamProblems({ maxJobs, maxMachines: 4, maxWorkers: 4 }).filter(hasStaffing);

test("the matching finds a staffing if there is one, and else workers and machines that rule one out", () => {
  const holds = (problem) => {
    const team = new Team(problem);
    const [found, all] = [team.find(), allStaffings(problem)];
    if (all.length > 0) return void expect(all).toContainEqual(found);
    const { tooFew, workers, machines } = found;
    if (tooFew === "places") {
      expect(team.machines.filter((at) => workers.some((one) => team.canOperate(one, at)))).toEqual(machines);
      expect(workers.length).toBeGreaterThan(machines.length * team.capacity);
    } else {
      expect(team.workers.filter((one) => machines.some((at) => team.canOperate(one, at)))).toEqual(workers);
      expect([problem.instance.regular, workers.length < machines.length]).toEqual([[], true]);
    }
  };
  fc.assert(fc.property(teamProblems({ maxJobs: 1, maxMachines: 5, maxWorkers: 6, barred: 0.5 }), holds), seeded(600));
});

test("the bound over staffings passes no optimum, and lists every staffing that can stay below a limit", () => {
  const holds = (problem) => {
    const bound = new StaffingBound(new Team(problem));
    const all = allStaffings(problem);
    const optima = all.map((staffing) => optimumUnder({ ...problem, nonPermutation: true }, staffing));
    expect(bound.lowerBound).toBeLessThanOrEqual(Math.min(...optima));
    const listed = (limit) =>
      [...bound.below(limit, Budget.start())].map((staffing) => JSON.stringify(staffing)).sort();
    expect(listed(Infinity)).toEqual(all.map((staffing) => JSON.stringify(staffing)).sort());
    for (const index of [0, all.length - 1]) expect(listed(optima[index] + 1)).toContain(JSON.stringify(all[index]));
  };
  fc.assert(fc.property(small(2), holds), seeded(150));
});

test.each(["hybrid", "bnb"])("%s proves the optimum of exhaustive search", async (name) => {
  const holds = async (problem) => {
    const solution = await solveTeam(name, problem, { work: 1e6 });
    expect(verdictOn(problem, solution)).toEqual({ valid: true, makespan: teamOptimum(problem) });
    expect(solution.status).toBe("optimal");
  };
  await fc.assert(fc.asyncProperty(small(3), holds), seeded(60));
});

test("with passing, hybrid reaches that optimum too, and its bound holds on any budget", async () => {
  const holds = async (posed) => {
    const problem = { ...posed, nonPermutation: true };
    const optimum = teamOptimum(problem);
    for (const work of [0.001, 30, 1000, 100_000]) {
      const solution = await solveTeam("hybrid", problem, { work });
      expect(verdictOn(problem, solution).valid).toBe(true);
      expect(solution.lowerBound).toBeLessThanOrEqual(optimum);
      if (work > 1000) expect(solution.makespan).toBe(optimum);
    }
  };
  await fc.assert(fc.asyncProperty(small(3), holds), seeded(50));
});

test("it finds the better of two staffings that only a move of all workers at once connects", async () => {
  const times = (worker) =>
    range(3).map(() => range(12).map((at) => (at === worker ? 9 : at === (worker + 1) % 12 ? 8 : null)));
  const instance = {
    name: "ring",
    regular: [],
    workers: range(12).map((worker) => ({ name: `W${worker}`, times: times(worker) })),
  };
  const problem = { instance, workers: 12, staffingRule: "separate" };
  expect(await solveTeam("hybrid", problem, { work: 1e6 })).toMatchObject({ makespan: 14 * 8, status: "optimal" });
});

test.each([
  ["ta051-x2-i20-w40", 40, "any", false],
  ["ta051-x5-i00-w30", 30, "any", true],
  ["het-ta021-x5-i20", 20, "separate", true],
])(
  "on %s it repeats itself under a work budget, keeps to it, and is valid on a tiny one",
  async (name, workers, staffingRule, nonPermutation) => {
    const problem = { instance: generateInstance(name), workers, staffingRule, nonPermutation };
    const budget = Budget.start({ work: 300_000 });
    const first = statedSolution(
      problem,
      await BUILT_IN.get("hybrid").solve({ ...problem, budget, random: new Random(1), parameters: {} }),
    );
    expect(await solveTeam("hybrid", problem, { work: 300_000 })).toEqual(first);
    expect(budget.work).toBeLessThan(1.03 * 300_000);
    expect(budget.trace.at(-1)[2]).toBe(first.makespan);
    for (const solution of [first, await solveTeam("hybrid", problem, { timeMs: 1 })])
      expect(verdictOn(problem, solution).valid).toBe(true);
  },
);
