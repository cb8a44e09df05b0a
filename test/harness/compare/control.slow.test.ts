import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { unwrapped, Workspace } from "../../support/cli.ts";
import { pool } from "../../support/plugins.ts";

const user = new Workspace({
  "rebuilt.mjs": pool(),
  "first.mjs": pool('"finish-first"'),
  "split.mjs": pool('"best-split"'),
});
const namesIn = ({ baselines }) => baselines.map(({ baseline }) => baseline);

test.concurrent("under each split rule, the library's parts give the schedules of the built-in pool", async () => {
  await user.succeed(
    "run --instances car?-x5-i10 ta01[1-4]-x2-i00 --workers 2 --replications 1 --work 3000 --same-seeds --out same",
    ..."--solvers P PD P-fast --plugin first.mjs split.mjs rebuilt.mjs".split(" "),
  );
  const of = (name) =>
    user
      .records("same")
      .filter(({ solver }) => solver === name)
      .map(({ makespan, machine, sequence, assignment, work }) => ({ makespan, machine, sequence, assignment, work }));
  expect(of("P")).toHaveLength(12);
  expect([of("first"), of("split"), of("rebuilt")]).toEqual([of("P"), of("PD"), of("P-fast")]);
});

test.concurrent("P rebuilt from the library beats P but not the stored P-fast, and the verdict says why", async () => {
  await user.succeed("run --instances ta*-x2-i00 --solvers P --replications 1 --plugin rebuilt.mjs --out stored");
  const found = await user.json("compare stored --candidate rebuilt");
  expect(found.baselines.map(({ baseline, outcome, problems }) => [baseline, outcome, problems.length])).toEqual([
    ["P", "better", 2],
    ["P-fast", "not significantly different", 1],
  ]);
  for (const { verdict } of [
    found,
    await user.json("compare stored --candidate rebuilt --against P"),
    await user.json("compare stored"),
  ]) {
    expect(verdict).toMatch(/rebuilt does not beat P-fast, which is just P with the cheaper insertion.*gain over P\./);
    expect(verdict).toContain("is 2% of the paper's");
  }
  expect(namesIn(await user.json("compare stored --candidate rebuilt --workers 1"))).toEqual(["P"]);
});

test.concurrent("under a budget that is not stored, P-fast runs once, and leaves the folder's records alone", async () => {
  const instances = "--instances ta0[1-4]?-x2-i00 --workers 2 --replications 1";
  await user.succeed(`run ${instances} --solvers P hybrid --plugin rebuilt.mjs --work 20000 --out own`);
  const before = user.read("own/runs.jsonl");
  const { control } = await user.json("compare own --candidate hybrid");
  expect([control.result.baseline, existsSync(user.at("own/report"))]).toEqual(["P-fast", false]);
  const first = await user.succeed("compare own --candidate hybrid");
  expect(unwrapped(first.stdout)).toMatch(/With two workers, hybrid [a-z ]+ P-fast.*1\.3% to 6\.7% of the paper's/);
  expect(first.stderr).toContain("40 runs to do");
  expect((await user.succeed("compare own --candidate rebuilt")).stderr).not.toContain("runs to do");
  expect(user.read("own/runs.jsonl")).toBe(before);
});

test.concurrent("time budgets of another machine get the command that adds P-fast, and it works", async () => {
  await user.succeed(
    "run --instances car?-x2-i00 --workers 2 --replications 1 --solvers P --plugin rebuilt.mjs --time-ms 5 --out far",
  );
  user.write("far/manifest.json", user.read("far/manifest.json").replace(/"cpu": "/, '"cpu": "another '));
  const { verdict } = await user.json("compare far --candidate rebuilt");
  await user.succeed(/was not held against P-fast.*To add it: fsisp (.*?--out far)/.exec(verdict)[1]);
  expect(namesIn(await user.json("compare far --candidate rebuilt"))).toEqual(["P", "P-fast"]);
});

test.concurrent.each([
  ["full", "rebuilt.mjs", 100],
  ["effort-2", "rebuilt.mjs first.mjs", 0.2],
])("a candidate at the effort of %s meets the stored runs of that effort", async (preset, plugins, share) => {
  const part = "--instances ta00[1-3]-x2-i00 --workers 2 --replications 1 --solvers rebuilt";
  await user.succeed(`run --preset ${preset} ${part} --plugin ${plugins} --out ${preset}`);
  const found = await user.json(`compare ${preset} --candidate rebuilt`);
  expect(namesIn(found)).toEqual(expect.arrayContaining(["S", "P", "PL", "P-fast", "hybrid"]));
  const kinds = found.baselines.flatMap(({ baseline, inequalities }) => (baseline === "PL" ? [] : inequalities));
  expect(kinds.filter(({ kind }) => kind === "budget")).toEqual([]);
  expect(found.verdict).toContain(`is ${share}% of the paper's`);
  expect(found.verdict).toContain(`stored ${preset} preset`);
});

test.concurrent("a user's own solver may be called P-fast, and is no control", async () => {
  const part = "--instances car?-x2-i00 --workers 2 --replications 1";
  await user.succeed(`run ${part} --solvers P --plugin P-fast=first.mjs --out namesake`);
  expect(namesIn(await user.json("compare namesake --candidate P-fast"))).toEqual([
    "P",
    "P-fast (fsisp's stored default preset)",
  ]);
});
