import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { findRegressions } from "../../harness/analysis/regression.ts";
import { readResults } from "../../harness/store/results.ts";
import { ROOT, start, Workspace } from "../support/cli.ts";

const user = new Workspace();
let baseline;
beforeAll(async () => {
  // Without the local search, equal work ends only about 0.1% higher, and it takes all of Taillard to see that.
  await user.succeed("run --instances ta* --workers 2 --solvers P --replications 1 --out baseline");
  baseline = readResults(user.at("baseline"));
});

test("the untouched project passes", async () => {
  expect((await user.succeed("check --baseline baseline --instances ta00* --out same")).stdout).toContain(
    "Passed: identical",
  );
  expect(user.read("same/junit.xml")).toContain('failures="0"');
});

test("a copy with the local search switched off fails, until it is accepted", async () => {
  for (const part of ["dist", "data", "package.json"])
    cpSync(join(ROOT, part), user.at(`copy/${part}`), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), user.at("copy/node_modules"));
  const file = "copy/dist/solvers/heuristics/iterated-greedy.js";
  user.write(file, user.read(file).replace("localSearch: true", "localSearch: false"));
  cpSync(user.at("baseline"), user.at("own"), { recursive: true });
  const check = (...flags) =>
    start(process.execPath, ["copy/dist/harness/cli/main.js", "check", "--baseline", "own", ...flags], {
      cwd: user.path,
    });

  expect(await check()).toMatchObject({ status: 1, stdout: expect.stringContaining("Failed: worse") });
  expect(user.read("results/check/check.md")).toMatch(/Rows that moved.*P: 20×20, f = 2, 0%, two workers/s);
  expect(user.read("results/check/junit.xml")).toContain("<failure");
  expect((await check("--accept")).status).toBe(0);
  expect(await check("--instances", "ta00*")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Passed: identical"),
  });
});

const first = (change) => (runs) => runs.with(0, { ...runs[0], record: change(runs[0].record) });
const every = (change) => (runs) => runs.map((run) => ({ ...run, record: change(run.record) }));

test.each([
  ["slower runs", every((record) => ({ ...record, elapsedMs: 1e6 })), "identical", true],
  ["one longer schedule", first((record) => ({ ...record, makespan: record.makespan + 1 })), "changed", true],
  ["shorter schedules", every((record) => ({ ...record, makespan: record.makespan - 1 })), "changed", true],
  ["longer schedules", every((record) => ({ ...record, makespan: record.makespan + 1 })), "worse", false],
  ["a failed run", first((record) => ({ ...record, status: "error", message: "broke" })), "failed", false],
  ["a missing run", first(() => undefined), "failed", false],
  ["no run at all", () => [], "failed", false],
])("the outcome with %s", (_, change, outcome, passed) => {
  expect(findRegressions(baseline, { ...baseline, runs: change(baseline.runs) })).toMatchObject({ outcome, passed });
});

test("time budgets are refused", async () => {
  expect(await user.fsisp("check --baseline", join(ROOT, "results/exact"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs work budgets"),
  });
});
