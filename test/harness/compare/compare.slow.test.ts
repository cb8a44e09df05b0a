import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { compareSolvers } from "../../../harness/compare/comparison.ts";
import { comparisonData } from "../../../harness/compare/comparison-report.ts";
import { rankSolvers } from "../../../harness/compare/ranking.ts";
import { rankingData } from "../../../harness/compare/ranking-report.ts";
import { readResults, storedFolder } from "../../../harness/experiment/store/results.ts";
import { readVerified } from "../../../harness/experiment/store/verified.ts";
import { onCommonProblems, performanceProfile } from "../../../harness/statistics/curves.ts";
import { Samples } from "../../../harness/statistics/samples.ts";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { pool } from "../../support/plugins.ts";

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
    verdict:
      "twin is not significantly different from P. The budget of twin is 0.05% of the paper's. The outcome may differ at the paper's own, which --preset full gives. Scope: 58 instances (20×5, 20×10, 20×20); one worker, one job order; " +
      "2 replications; budget 0.5 × 3·n·m units of work (0.05% of the paper's). The runs of P and twin are from out.",
    warnings: [],
    fair: true,
  });
});

test("NEH is worse than PL, with one observation for each base instance", async () => {
  const { verdict, baselines, warnings, fair } = await user.json("compare out --candidate neh --against PL");
  expect(verdict).toContain("neh is worse than PL (but PL had 5 to 20 times the budget). The budget of neh");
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
const timed = (elapsedMs, cpuMs = elapsedMs, baselineCpuMs = 100) =>
  changed(({ record, solver }) => {
    const budget = { timeMs: 100 };
    const times = solver === "twin" ? { elapsedMs, cpuMs } : { elapsedMs: 100, cpuMs: baselineCpuMs };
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
  ["a starved candidate", () => timed(100, 15), ["starved"], true],
  ["a starved baseline", () => timed(100, 100, 15), ["starved"]],
  ["an overrun time budget", () => timed(200), ["overspent"]],
  [
    "time against work",
    () => changed(({ solver }) => (solver === "twin" ? { budget: { timeMs: 1 } } : {})),
    ["kinds of budget"],
  ],
  ["work on other hardware", () => ({ ...results, systems: twoMachines() }), []],
  ["time on other hardware", () => ({ ...timed(100), systems: twoMachines() }), ["hardware"]],
])("the fairness of %s", (_, folder, kinds, expected = kinds.length === 0) => {
  const { fair, baselines } = compare(folder(), "twin", "P");
  expect({ fair, kinds: baselines[0].inequalities.map(({ kind }) => kind) }).toEqual({
    fair: expected,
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
  expect(readdirSync(folders[2])).toContain("critical-difference.pdf");
  const [, ...rows] = parse(read(0, "tests.csv"));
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

test("the verdict says when ranks and means disagree", async () => {
  const makespansOfP = new Map(
    results.runs.filter(({ solver }) => solver === "P").map(({ instance, record }) => [instance, record.makespan]),
  );
  const { runs } = changed(({ solver, instance, record }) => {
    const factor = instance < "ta004" ? 1.2 : 0.999;
    return { record: { ...record, makespan: makespansOfP.get(instance) * (solver === "twin" ? factor : 1) } };
  });
  const verified = { ...(await readVerified(user.at("out"))), runs };
  const compared = { results: verified, samples: new Samples(verified), origins: "", targets: [] };
  const { verdict, baselines } = comparisonData(compare(verified, "twin", "P"), compared);
  expect(baselines[0]).toMatchObject({ outcome: "better by rank only", overall: { wins: 26, losses: 3 } });
  expect(verdict).not.toContain("is better");
  const ranking = rankSolvers(compared.samples, verified.systems, ["twin", "P"]);
  for (const text of [verdict, rankingData(ranking, compared).verdict])
    expect(text).toMatch(
      /anks and means disagree: twin wins the rank test, but its mean Rd is [\d.]+ against [\d.]+ for P/,
    );
});

test("a candidate that wins one problem and loses the other gets a verdict on each", async () => {
  // With two workers it spoils its own schedule.
  const spoilt =
    "const own = ranked(all)[0].best.toSchedule(); if (context.workers === 2) own.sequence.reverse(); return { ...own, makespan: undefined };";
  user.write("half.mjs", pool().replace("return ranked(all)[0].best.toSchedule();", spoilt));
  await user.succeed(
    "run --instances ta0[12]?-x2-i00 --replications 1 --solvers neh --plugin half.mjs --work 20000 --out half",
  );
  expect((await user.json("compare half --candidate half --against neh")).verdict).toMatch(
    /wins one problem and loses another against neh.*With one worker: half is better than neh.*With two workers: half is worse than neh/,
  );
});

test("sizes can be significant, and a gain over P-fast is called the candidate's own", async () => {
  const flags = "--candidate hybrid --against PL S --instances ta*".split(" ");
  const { verdict, baselines } = await user.json("compare", storedFolder("baseline"), ...flags);
  expect(verdict).toMatch(/hybrid beats P-fast.*by \d\.\d\d points of Rd. So that much of its gain is its own/);
  expect(baselines[1].sizes).toHaveLength(12);
  expect(baselines[1].sizes.filter(({ outcome }) => outcome === "better").length).toBeGreaterThan(3);
});

test("--baseline takes that folder's runs, and the verdict says whose they are", async () => {
  const run = "run --instances ta01?-x2-i00 --workers 1 --replications 1";
  await user.succeed(`${run} --solvers P neh --work 5000 --out other`);
  const { verdict, baselines } = await user.json("compare out --candidate twin --against P --baseline other");
  expect(baselines[0].overall).toMatchObject({ bases: 10, baselineCost: { runs: 10 } });
  expect(verdict).toContain("The runs of twin are from out. The runs of P are from other.");
  const own = await user.json("compare out --candidate P --against P --baseline other --workers 1");
  expect(own.baselines.map(({ baseline }) => baseline)).toEqual(["P (other)"]);
  const { ranking } = await user.json("compare out --baseline other --instances ta01*");
  expect(ranking.map(({ solver }) => solver)).toEqual(expect.arrayContaining(["P", "P (out)"]));

  await user.succeed(`${run} --solvers hybrid --non-permutation --work 50 --out passing`);
  for (const command of [
    "compare passing --candidate hybrid --baseline other",
    "check --results passing --baseline other",
  ]) {
    const { stdout, stderr } = await user.fsisp(command);
    expect(unwrapped(stdout + stderr)).toContain(
      'solved different problems: "one worker, passing" against "one worker, one job order"',
    );
  }
});

test("PL without its longer budget is called P, by run and by every verdict", async () => {
  const { stderr } = await user.succeed(
    "run --instances car?-x2-i00 --workers 1 --replications 1 --solvers PL neh --work 50 --out flat",
  );
  expect(stderr).toContain("PL gets no longer budget here, so it is merely P");
  expect((await user.json("compare flat --candidate neh")).verdict).toContain(
    "PL (which under this budget is merely P",
  );
  expect((await user.json("compare flat")).verdict).toContain("merely P");
  expect(unwrapped((await user.succeed("report flat")).stdout)).toContain("merely P");
});

test("the tables for a paper hold what the records give, and mark the best, the significant and the new", async () => {
  const records = user.records("out").filter(({ solver }) => solver === "P");
  const instances = [...new Set(records.map(({ instance }) => instance))];
  const makespansOf = (name) => records.filter(({ instance }) => instance === name).map(({ makespan }) => makespan);
  const knownOf = (name) => Math.min(...makespansOf(name)) + (name === "ta011-x2-i00" ? 1 : 0);
  user.write("known.csv", instances.map((name) => `${name},${knownOf(name)}\n`).join(""));
  await user.succeed("compare out --candidate P --against neh --best-known known.csv --out paper");
  const average = (figure) =>
    instances.reduce(
      (sum, name) => sum + figure(...makespansOf(name).map((value) => 100 * (value / knownOf(name) - 1))),
      0,
    ) / instances.length;
  expect(parse(user.read("paper/arpd.csv"), { columns: true, cast: true }).at(-1)).toMatchObject({
    "best: P": expect.closeTo(average(Math.min), 5),
    "ARPD: P": expect.closeTo(
      average((a, b) => (a + b) / 2),
      5,
    ),
    "SD: P": expect.closeTo(
      average((a, b) => Math.abs(a - b) / Math.SQRT2),
      5,
    ),
  });
  expect(user.read("paper/means-one-worker.tex")).toMatch(
    /\\caption.*58 instances.*one worker.*\nall & \\textbf\{[^}]*\} & [\d.]+\\rlap\{\\textsuperscript\{\+/s,
  );
  const marked = parse(user.read("paper/makespans-one-worker.csv"), { columns: true }).filter(
    (row) => row["P: best (marks)"] === "★",
  );
  expect(marked.map(({ instance }) => instance)).toEqual(["ta011-x2-i00"]);
  expect(user.read("paper/profile-one-worker.pdf")).toMatch(/^%PDF.*FontFile2/s);
});
