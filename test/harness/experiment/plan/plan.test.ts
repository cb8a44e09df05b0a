import { expect, test } from "vitest";
import { expectedMs } from "../../../../harness/experiment/plan/budget-rule.ts";
import { namesMatching } from "../../../../harness/experiment/plan/patterns.ts";
import { joinPlans, plannedRuns } from "../../../../harness/experiment/plan/plan.ts";
import { prepare } from "../../../../harness/experiment/plan/prepare.ts";
import { presetExperiment } from "../../../../harness/experiment/plan/presets.ts";
import { splitIntoShards } from "../../../../harness/experiment/plan/shards.ts";
import { batchesOf } from "../../../../harness/experiment/run/batches.ts";

const planOf = async (preset) => (await prepare(presetExperiment(preset), () => {})).plan;
const costOf = (runs) => runs.reduce((sum, { budget }) => sum + expectedMs(budget), 0);
const paper = plannedRuns(await planOf("paper"));

test("the paper preset has 12,480 runs, of about 21 hours together", () => {
  expect(paper).toHaveLength(12_480);
  expect(Math.round(costOf(paper) / 3_600_000)).toBe(21);
  const budgetOf = (name) =>
    paper.find(({ instance, solver }) => instance === "ta051-x2-i00" && solver === name)?.budget;
  expect(["S", "P", "PL", "PD"].map(budgetOf)).toEqual([
    { timeMs: 3000 },
    { timeMs: 3000 },
    { timeMs: 60_000 },
    undefined,
  ]);
});

test("the default preset has the same runs, with work in the same proportions", async () => {
  const scaled = plannedRuns(await planOf("default")).filter(({ solver }) => !["hybrid", "P-fast"].includes(solver));
  expect(scaled.map(({ seed }) => seed)).toEqual(paper.map(({ seed }) => seed));
  expect(new Set(scaled.map(({ budget }, index) => budget.work / paper[index].budget.timeMs)).size).toBe(1);
});

test("a new version of a solver gives its runs new keys, and keeps their seeds", async () => {
  const plan = await planOf("smoke");
  const later = {
    ...plan,
    solvers: plan.solvers.map((one) => (one.name === "P" ? { ...one, version: "P@next" } : one)),
  };
  const joined = joinPlans(plan, later);
  expect(joined.conflicts).toEqual(["the version of solver P"]);
  const [before, after] = [plan, joined.plan].map(plannedRuns);
  expect(after.filter(({ key }, index) => key !== before[index].key)).toEqual(
    after.filter(({ solver }) => solver === "P"),
  );
  expect(after.map(({ seed }) => seed)).toEqual(before.map(({ seed }) => seed));
});

test("shards hold each run once, and cost the same", () => {
  const shards = splitIntoShards(paper, 7);
  expect(shards.flatMap((runs) => runs.map(({ key }) => key)).sort()).toEqual(paper.map(({ key }) => key).sort());
  expect(Math.max(...shards.map(costOf)) / Math.min(...shards.map(costOf))).toBeLessThan(1.001);
});

test("batches hold each run once, and gather only the short runs of one solver that allows it", async () => {
  const all = plannedRuns(await planOf("smoke"));
  const batches = batchesOf(all, (solver) => solver !== "P");
  expect(batches.flatMap((runs) => runs.map(({ key }) => key)).sort()).toEqual(all.map(({ key }) => key).sort());
  const gathered = batches.filter(({ length }) => length > 1);
  expect(new Set(gathered.map((runs) => [...new Set(runs.map(({ solver }) => solver))].join()))).toEqual(
    new Set(["S", "PL", "PD", "P-fast", "hybrid"]),
  );
  expect(Math.max(...gathered.map(costOf))).toBeLessThanOrEqual(250);
});

test.each([
  ["ta06?-x2-i00", 10],
  ["ta06*", 60],
  ["ta0{60,61}-x5-i10", 2],
  ["ta0?1-x2-i00", 10],
  ["ta???-x2-i00", 120],
  ["ta*-x2-i00", 60],
  ["ta*", 360],
  ["*", 408],
  ["ta???", 120],
])("the pattern %s has %i instances", (pattern, count) => {
  expect(namesMatching(pattern)).toHaveLength(count);
});
