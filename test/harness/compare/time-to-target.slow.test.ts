import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { attainmentsOf, distributionOf } from "../../../harness/compare/time-to-target.ts";
import { readResults } from "../../../harness/experiment/store/results.ts";
import { Samples } from "../../../harness/statistics/samples.ts";
import { scopeOf } from "../../../harness/statistics/scope.ts";
import { ROOT, Workspace } from "../../support/cli.ts";

const EXAMPLE = readFileSync(join(ROOT, "docs/examples/my-solver.ts"), "utf8");
const LABELS = ["Ours", "Ours without local search", "Ours without annealing", "Ours with d = 1"];
const user = new Workspace({
  "mine.ts": EXAMPLE,
  "flaky.ts": EXAMPLE.replace("const trials", 'if (context.seed % 3 === 0) throw new Error("no");\n  const trials'),
  "study.json": {
    instances: ["ta01[1-4]-x2-i00"],
    workers: [1],
    replications: 3,
    budget: { work: 3000 },
    solvers: [
      ...[{}, { localSearch: false }, { alpha: 0 }, { d: 1 }].map((parameters, index) => ({
        name: `v${index}`,
        label: LABELS[index],
        plugin: "mine.ts",
        parameters,
      })),
      { name: "flaky", plugin: "flaky.ts" },
      { name: "P", label: "The paper's P" },
    ],
  },
});
const optima = new Map(
  JSON.parse(readFileSync(join(ROOT, "data/bounds.json"), "utf8")).entries.flatMap((one) =>
    one.workers === 1 ? [[one.instance, one.makespan]] : [],
  ),
);
let records;
/** For each run of a solver, the work and time at which it reached the target, or Infinity. */
const effortsOf = (solver, target, column) =>
  records
    .filter((record) => record.solver === solver)
    .map(
      ({ instance, trace = [] }) =>
        trace.find((step) => 100 * step[2] <= (100 + target) * optima.get(instance))?.[column] ?? Infinity,
    )
    .sort((a, b) => (a > b ? 1 : -1));

beforeAll(async () => {
  await user.fsisp("run --config study.json --out out");
  records = user.records("out");
  await user.succeed("compare out --candidate Ours");
}, 120_000);

test("the times to a target are those of a plain recomputation, with failed runs and misses counted", async () => {
  const { timeToTarget } = await user.json("compare out --candidate v0 --targets 0 1 3");
  expect(timeToTarget).toHaveLength(18);
  expect(records.some(({ status }) => status === "error")).toBe(true);
  for (const { solver, target, ...row } of timeToTarget) {
    const [ms, work] = [0, 1].map((column) => effortsOf(solver, target, column));
    const median = (sorted) => (sorted[5] < Infinity ? sorted[5] : null);
    expect(row).toEqual({
      problem: "one worker",
      runs: 12,
      reached: ms.filter(Number.isFinite).length,
      medianWork: median(work),
      medianMs: median(ms),
    });
  }
  expect(new Set(timeToTarget.map(({ reached }) => reached)).size).toBeGreaterThan(3);
});

test("every point of the drawn distributions is the share of the runs that had arrived", () => {
  const results = readResults(user.at("out"));
  for (const one of attainmentsOf(new Samples(results), scopeOf(["v0", "flaky"], results.runs), [1, 3])) {
    for (const [column, effort] of ["ms", "work"].entries()) {
      const plain = effortsOf(one.solver, one.target, column);
      const points = distributionOf(one, effort, 0.01);
      expect(points.map(({ y }) => y)).toEqual(
        points.map(({ x }) => (100 * plain.filter((spent) => spent <= x).length) / 12),
      );
      expect(points.at(-1).y).toBe((100 * plain.filter(Number.isFinite).length) / 12);
    }
  }
});

test("the traces are tidy, and give IOHanalyzer one value for each count of a run", () => {
  const rows = parse(user.read("out/report/compare/traces.csv"), { columns: true, cast: true });
  expect(Object.keys(rows[0]).slice(0, 6)).toEqual(["algname", "fname", "dim", "run", "neval", "fval"]);
  expect(new Set(rows.map(({ algname, fname, run, neval }) => [algname, fname, run, neval].join())).size).toBe(
    rows.length,
  );
  expect(rows.every(({ neval }) => Number.isInteger(neval) && neval >= 1)).toBe(true);
  const { instance, replication, trace, work } = records.find(({ solver }) => solver === "v1");
  const own = rows.filter((row) => row.algname === LABELS[1] && row.instance === instance && row.run === replication);
  expect([...new Set(own.map(({ fval }) => fval))]).toEqual(trace.map((step) => step[2]));
  expect(own.at(-1).neval).toBe(work);
});

test("six labelled solvers stand in one table of means", () => {
  const table = user.read("out/report/compare/means-one-worker.tex");
  expect(table.match(/\\toprule/g)).toHaveLength(1);
  expect(table).toContain("Ours\\\\without\\\\annealing");
  expect(user.read("out/report/compare/arpd.csv")).toContain("ARPD: The paper's P");
});

test("folders, files and LaTeX labels keep their names as runs are added", async () => {
  const names = () => [
    readdirSync(user.at("out/report")),
    readdirSync(user.at("out/report/compare-v0")),
    user.read("out/report/compare-v0/compare.tex").match(/\\label\{.*?\}/g),
  ];
  const before = names();
  await user.fsisp("run --config study.json --instances ta001-x2-i00 --out out");
  await user.succeed("compare out --candidate v0");
  expect(names()).toEqual(before);
  expect(before[1].filter((file) => /\d/.test(file))).toEqual([]);
});
