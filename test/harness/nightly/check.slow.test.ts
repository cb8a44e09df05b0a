import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readVerified } from "../../../harness/experiment/store/verified.ts";
import { findRegressions } from "../../../harness/nightly/regression.ts";
import { ROOT, start, unwrapped, Workspace } from "../../support/cli.ts";
import { burn, plugin } from "../../support/plugins.ts";

const user = new Workspace();
let baseline;
beforeAll(async () => {
  // Without the local search, equal work ends only about 0.1% higher, and it takes all of Taillard to see that.
  await user.succeed("run --instances ta* --workers 2 --solvers P --replications 1 --out baseline");
  baseline = await readVerified(user.at("baseline"));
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
  symlinkSync(join(ROOT, "node_modules"), user.at("copy/node_modules"), "junction");
  const file = "copy/dist/solvers/heuristics/iterated-greedy.js";
  user.write(file, user.read(file).replace("localSearch: { value: true }", "localSearch: { value: false }"));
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
  ["one longer schedule", first((record) => ({ ...record, makespan: record.makespan + 1 })), "changed", false],
  ["one far longer schedule", first((record) => ({ ...record, makespan: 1.1 * record.makespan })), "worse", false],
  ["a part of the runs", (runs) => runs.slice(1), "failed", false],
  ["shorter schedules", every((record) => ({ ...record, makespan: record.makespan - 1 })), "changed", false],
  ["longer schedules", every((record) => ({ ...record, makespan: record.makespan + 1 })), "worse", false],
  ["a failed run", first((record) => ({ ...record, status: "error", message: "broke" })), "failed", false],
  ["a missing run", first(() => undefined), "failed", false],
  ["no run at all", () => [], "failed", false],
])("the outcome with %s", (_, change, outcome, passed) => {
  expect(findRegressions(baseline, { ...baseline, runs: change(baseline.runs) }, { wanted: () => true })).toMatchObject(
    { outcome, passed },
  );
});

test("under time budgets the statistics judge, and a starved run is named", () => {
  const timed = (change) => ({
    ...baseline,
    runs: baseline.runs.map((run) => {
      const record = { ...run.record, budget: { timeMs: 100 }, elapsedMs: 100, cpuMs: 100 };
      return { ...run, budget: record.budget, record: { ...record, ...change(record) } };
    }),
  });
  const against = (now) =>
    findRegressions(
      timed(() => ({})),
      now,
      { wanted: () => true },
    );
  const noise = ({ makespan, seed }) => ({ makespan: makespan + (seed % 3) - 1 });
  expect(against(timed(noise))).toMatchObject({ outcome: "changed", passed: true, unrepeatable: [], starved: [] });
  expect(against(timed(({ makespan }) => ({ makespan: makespan + 1, cpuMs: 20 })))).toMatchObject({
    outcome: "worse",
    starved: [{ solver: "P", when: "now" }],
  });
  expect(against(baseline).lapses[0].cause).toBe("other kind of budget");
});

describe.concurrent("a baseline with a plug-in", () => {
  const RUN = "run --workers 0 --replications 1 --work 300 --concurrency 1 --out base --instances";
  async function withBaseline(code = plugin(), instances = "ta00[1-9] ta01? ta02? ta030") {
    const own = new Workspace({ "mine.mjs": code });
    await own.succeed(`${RUN} ${instances} --solvers neh --plugin mine.mjs`);
    const check = async (flags = "") => {
      const { status, stdout, stderr } = await own.fsisp(`check --baseline base --concurrency 1 ${flags}`.trim());
      return { status, stderr, text: unwrapped(stdout) };
    };
    return { own, check };
  }
  const outcome = (status, pattern) => ({ status, text: expect.stringMatching(pattern) });

  test("is repeated whole after a second run command, and --accept loses nothing", async () => {
    const { own, check } = await withBaseline();
    await own.succeed(`${RUN} car1 --solvers P`);
    expect(await check()).toMatchObject(
      outcome(0, /Passed: identical to the baseline. .*Compared 61 of the baseline's 61/),
    );
    expect((await check("--accept")).status).toBe(0);
    expect(own.records("base")).toHaveLength(61);

    own.write("mine.mjs", plugin({ before: 'throw new Error("always");' }));
    const failed = await check("--accept");
    expect(failed).toMatchObject(outcome(1, /mine, replication 1: error: threw Error: always/));
    expect(failed.stderr).not.toMatch(/runs\.csv|--retry-failed/);
    expect(await check("--solvers P neh")).toMatchObject(outcome(0, /narrowed the check to 31/));

    // As in a released folder, which has forgotten the plug-in's file.
    const { earlierExperiments, ...manifest } = JSON.parse(own.read("base/manifest.json"));
    own.write("base/manifest.json", manifest);
    expect(await check("--accept")).toMatchObject(outcome(1, /Compared 31 of.*not covered/));
    expect(own.records("base")).toHaveLength(61);
  });

  test("fails when a few instances grow far, and unless --no-strict is given on any change", async () => {
    const { own, check } = await withBaseline();
    own.write(
      "mine.mjs",
      plugin({ after: "if (/ta0[01][159]/.test(context.instance.name)) schedule.sequence.sort();" }),
    );
    expect(await check()).toMatchObject(outcome(1, /Failed: worse.*mine on ta0\d\d, no worker: \+\d/));
    own.write("mine.mjs", plugin({ before: "context.random.uniform();" }));
    expect(await check("--no-strict")).toMatchObject(outcome(0, /Passed: changed/));
    expect(await check()).toMatchObject(
      outcome(1, /Failed: changed.*mine looks .*fsisp check --baseline base --accept/),
    );
    expect(own.read("results/check/junit.xml")).toMatch(/no schedule changed"><failure/);
  });

  test("shows a slower solver, and fails it past a limit", async () => {
    const { own, check } = await withBaseline(plugin(), "ta02[1-5]");
    own.write("mine.mjs", plugin({ after: burn(150) }));
    expect(await check()).toMatchObject(
      outcome(0, /identical to the baseline. But.* mine took [\d.]+ times the processor/),
    );
    expect(await check("--max-slowdown 2 --solvers mine")).toMatchObject(outcome(1, /Failed: slower/));
  });

  test.each([
    ["passes", { after: "context.budget.spend(5e6);" }, /mine spent 1\d times its work budget/],
    ["replaces", { budget: "Budget.start({ work: 30_000 })" }, /mine counted no work/],
  ])("fails a solver that now %s its budget", async (_, change, cause) => {
    const { own, check } = await withBaseline(plugin(), "ta02[1-5]");
    own.write("mine.mjs", plugin(change));
    expect(await check()).toMatchObject(outcome(1, cause));
  });

  test("says when it has too few instances for its test", async () => {
    const { own, check } = await withBaseline(plugin(), "ta02[1-6]");
    own.write("mine.mjs", plugin({ before: "context.random.uniform();", budget: "context.budget.slice(0.2)" }));
    expect(await check()).toMatchObject(outcome(1, /mine looks worse/));
    expect(await check("--no-strict")).toMatchObject(
      outcome(0, /the test cannot fire for mine.*too few instances, 6 where it needs 8/),
    );
    expect(own.read("results/check/junit.xml")).toContain("<skipped");
  });

  test("leaves no green report behind when it cannot run", async () => {
    const { own, check } = await withBaseline(plugin(), "ta001");
    await check();
    own.write("mine.mjs", "export default (");
    expect((await check()).status).toBe(2);
    expect(own.read("results/check/junit.xml")).toMatch(/failures="1".*does not compile/s);
    expect(own.read("results/check/check.md")).toContain("Failed: the check did not finish");
  });

  test("says when unchanged code gives other schedules", async () => {
    const { check } = await withBaseline(plugin({ before: "context.random.uniform = Math.random;" }), "ta02?");
    expect((await check()).text).toMatch(
      /mine has the same version, seeds and budget, and yet gave other.*Math.random/,
    );
  });

  test("narrows to the instances that it has, and trusts no edited record", async () => {
    const { own, check } = await withBaseline(plugin(), "ta001-x2-i00 ta002-x2-i00");
    expect((await check("--part quick")).stderr).toContain("2 runs to do");
    expect(await check("--part carlier")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no run in this part"),
    });
    own.rewriteRecords("base", (record) => ({ ...record, makespan: 9999 }));
    expect(await check()).toMatchObject(outcome(1, /in the baseline, invalid: the stored record is wrong/));
  });
});

test("with the manual's recipe, an unchanged program passes, and a deleted search and a flipped sign fail", async () => {
  const program = readFileSync(join(ROOT, "docs/examples/random_shifts.py"), "utf8");
  const own = new Workspace({ "random_shifts.py": program });
  const [, recipe] = /```sh\nnpx fsisp (run [^`]*--out baseline)\n/.exec(
    readFileSync(join(ROOT, "docs/nightly.md"), "utf8"),
  );
  await own.succeed(...recipe.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", "")));
  expect((await own.succeed("check --baseline baseline")).stdout).toContain("Passed: identical");
  for (const test of ["False", "trial_makespan >= makespan"]) {
    own.write("random_shifts.py", program.replace("if trial_makespan <= makespan:", `if ${test}:`));
    const { status, stdout } = await own.fsisp("check --baseline baseline");
    expect([status, unwrapped(stdout)]).toEqual([1, expect.stringMatching(/Failed: worse.*mine looks worse/)]);
    // The recipe is large enough for each test to fire.
    expect(own.read("results/check/junit.xml")).not.toContain("<skipped");
  }
}, 300_000);
