import { beforeAll, expect, test } from "vitest";
import { compareSolvers } from "../../harness/analysis/comparison.ts";
import { onCommonProblems, performanceProfile } from "../../harness/analysis/curves.ts";
import { readResults } from "../../harness/store/results.ts";
import { Workspace } from "../support/cli.ts";

const user = new Workspace({
  "experiment.json": {
    instances: ["ta0[0-2]?-x2-i[01]0"],
    workers: [1],
    replications: 2,
    // Seeds derive from a solver's name.
    solvers: ["P", { name: "twin", base: "P" }, "PL", "neh"],
    budget: { paperWork: 0.5 },
  },
});
let results;
beforeAll(async () => {
  await user.succeed("run --config experiment.json --out out");
  results = readResults(user.at("out"));
});

test("a solver is not declared different from itself under other seeds", () => {
  const { verdict, baselines, warnings } = compareSolvers(results, "twin", ["P"]).comparison;
  expect(baselines[0].overall.ties).toBeLessThan(20);
  expect({ verdict, warnings }).toEqual({ verdict: "twin is not significantly different from P.", warnings: [] });
});

test("NEH is worse than PL, with one observation for each base instance", async () => {
  const { verdict, baselines, warnings } = JSON.parse(
    (await user.succeed("compare out --candidate neh --against PL --json")).stdout,
  );
  expect(verdict).toBe("neh is worse than PL.");
  expect(warnings).toEqual([expect.stringContaining("The budgets differ")]);
  const [{ overall, rows }] = baselines;
  expect(overall).toMatchObject({ bases: 29, wins: 0 });
  expect(rows).toHaveLength(3 * 2);

  const deviations = user
    .records("out")
    .filter(({ solver }) => solver === "neh")
    .map(({ instance, makespan }) => 100 * (makespan / results.plan.instances[instance].reference - 1));
  expect(overall.candidateRd.mean).toBeCloseTo(deviations.reduce((sum, value) => sum + value) / deviations.length, 9);
});

test("missing runs and other hardware are warned of", () => {
  const runs = results.runs.map((run, index) => (index === 0 ? { ...run, record: undefined } : run));
  const systems = [...results.systems, { ...results.systems[0], cpu: "another" }];
  const { verdict, warnings } = compareSolvers({ ...results, runs, systems }, "twin", ["P"]).comparison;
  expect(verdict).toContain("but see the warnings");
  expect(warnings).toEqual([expect.stringContaining("1 missing"), expect.stringContaining("The hardware differs")]);
});

test("a few base instances give no verdict", () => {
  const runs = results.runs.filter(({ instance }) => instance < "ta005");
  expect(compareSolvers({ ...results, runs }, "neh", ["PL"]).comparison.baselines[0].outcome).toBe("too few instances");
});

test("the performance profile counts the problems within a margin, and a rarely run solver does not narrow it", () => {
  const makespans = { A: [100, 100, 110, 100], B: [100, 105, 100, 101], rare: [50] };
  const records = Object.entries(makespans).flatMap(([solver, values]) =>
    values.map((makespan, instance) => ({ solver, instance, workers: 1, makespan })),
  );
  const points = performanceProfile(onCommonProblems(records));
  const within = (margin) =>
    Object.fromEntries(points.filter(({ x }) => x <= margin).map(({ solver, y }) => [solver, y]));
  expect([0, 2, 6, 10].map(within)).toEqual([
    { A: 75, B: 50 },
    { A: 75, B: 75 },
    { A: 75, B: 100 },
    { A: 100, B: 100 },
  ]);
});
