import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { compareSolvers } from "../../harness/analysis/comparison.ts";
import { onCommonProblems, performanceProfile } from "../../harness/analysis/curves.ts";
import { Samples } from "../../harness/analysis/samples.ts";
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

const compare = ({ runs, systems } = results, ...names) =>
  compareSolvers(new Samples({ ...results, runs }), systems, names[0], names.slice(1));

test("a solver is not declared different from itself under other seeds", async () => {
  const { verdict, baselines, warnings, fair } = await user.json("compare out --candidate twin --against P");
  expect(baselines[0].overall.ties).toBeLessThan(20);
  expect({ verdict, warnings, fair }).toEqual({
    verdict: "twin is not significantly different from P.",
    warnings: [],
    fair: true,
  });
});

test("NEH is worse than PL, with one observation for each base instance", async () => {
  const { verdict, baselines, warnings, fair } = await user.json("compare out --candidate neh --against PL");
  expect(verdict).toBe("neh is worse than PL (but PL had 5 to 20 times the budget).");
  expect({ warnings, fair }).toEqual({ warnings: [], fair: true });
  const [{ overall, rows }] = baselines;
  expect(overall).toMatchObject({ bases: 29, wins: 0 });
  expect(rows).toHaveLength(3 * 2);

  const deviations = user
    .records("out")
    .filter(({ solver }) => solver === "neh")
    .map(({ instance, makespan }) => 100 * (makespan / results.plan.instances[instance].reference - 1));
  expect(overall.candidateRd.mean).toBeCloseTo(deviations.reduce((sum, value) => sum + value) / deviations.length, 9);
});

test("a larger budget makes a win unfair", async () => {
  expect(await user.json("compare out --candidate PL --against P")).toMatchObject({
    fair: false,
    verdict: expect.stringMatching(
      /^The comparison with P is not fair: PL had 5 to 20 times the budget.*ranks ahead of P/,
    ),
    baselines: [{ outcome: "better", inequalities: [{ kind: "budget", favours: "PL", least: 5, most: 20 }] }],
  });
});

const changed = (change) => ({ ...results, runs: results.runs.map((run) => ({ ...run, ...change(run) })) });
const timed = (elapsedMs, cpuMs = elapsedMs) =>
  changed(({ record, solver }) => {
    const budget = { timeMs: 100 };
    const times = solver === "twin" ? { elapsedMs, cpuMs } : { elapsedMs: 100, cpuMs: 100 };
    return { budget, record: { ...record, budget, ...times } };
  });
const twoMachines = () => [...results.systems, { ...results.systems[0], cpu: "another" }];

test.each([
  [
    "a missing run",
    () => changed(({ key }) => (key === results.runs[0].key ? { record: undefined } : {})),
    ["missing"],
  ],
  ["equal time", () => timed(103), []],
  ["an overrun time budget", () => timed(200), ["overspent"]],
  [
    "time against work",
    () => changed(({ solver }) => (solver === "twin" ? { budget: { timeMs: 1 } } : {})),
    ["kinds of budget"],
  ],
  ["work on other hardware", () => ({ ...results, systems: twoMachines() }), []],
  ["time on other hardware", () => ({ ...timed(100), systems: twoMachines() }), ["hardware"]],
])("the fairness of %s", (_, folder, kinds) => {
  const { fair, baselines } = compare(folder(), "twin", "P");
  expect({ fair, kinds: baselines[0].inequalities.map(({ kind }) => kind) }).toEqual({
    fair: kinds.length === 0,
    kinds,
  });
});

test("a few base instances give no verdict", () => {
  const runs = results.runs.filter(({ instance }) => instance < "ta005");
  expect(compare({ ...results, runs }, "neh", "PL").baselines[0].outcome).toBe("too few instances");
});

test("without a candidate, the solvers are ranked by base instance", async () => {
  const { ranking, fair, friedman, cliques } = await user.json("compare out --solvers P twin neh");
  const totals = {};
  for (const { instance, solver, makespan } of user.records("out")) {
    totals[instance.slice(0, 5)] = {
      ...totals[instance.slice(0, 5)],
      [solver]: (totals[instance.slice(0, 5)]?.[solver] ?? 0) + makespan,
    };
  }
  const rankOfNeh = ({ P, twin, neh }) =>
    1 + [P, twin].reduce((rank, other) => rank + (Math.sign(neh - other) + 1) / 2, 0);
  const meanRank = Object.values(totals).reduce((sum, base) => sum + rankOfNeh(base), 0) / 29;
  expect(ranking[2]).toEqual({ solver: "neh", meanRank: expect.closeTo(meanRank, 9) });
  expect([fair, friedman.p < 0.001, cliques.map((names) => names.toSorted())]).toEqual([true, true, [["P", "twin"]]]);
  expect((await user.json("compare out")).fair).toBe(false);
});

test("comparisons keep their files apart, leave none stale, and write numbers", async () => {
  const folders = [];
  for (const flags of ["--candidate neh", "--candidate neh --against P", "--against P neh"]) {
    folders.push(dirname(/report: (.*)/.exec((await user.succeed(`compare out ${flags}`)).stdout)[1]));
  }
  const read = (index, file) => readFileSync(join(folders[index], file), "utf8");
  const labels = [0, 1, 2].flatMap((index) => read(index, "compare.tex").match(/\\label\{.*?\}/g));
  expect(new Set(labels).size).toBe(labels.length);
  expect(readdirSync(user.at("out/report/compare"))).toEqual(readdirSync(folders[2]));
  expect(readdirSync(folders[2])).toContain("critical-difference.svg");
  const [, ...rows] = parse(read(0, "overall.csv"));
  expect(rows).toHaveLength(3);
  expect(
    rows.flatMap((row) => row.slice(1, -1)).filter((cell) => cell !== "yes" && Number.isNaN(Number(cell))),
  ).toEqual([]);
});

test("a folder with another seed is told why the stored baselines do not fit", async () => {
  await user.succeed("run --instances car1-x2-i00 --solvers neh --replications 1 --seed other --out seeded");
  expect(await user.fsisp("compare seeded --candidate neh")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/master seed "other".*--solvers S P PL/),
  });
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
