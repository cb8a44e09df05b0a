import { expect, test } from "vitest";
import { readResults, solvedOf } from "../../../harness/experiment/store/results.ts";
import { convergence, onCommonProblems } from "../../../harness/statistics/curves.ts";
import { Samples } from "../../../harness/statistics/samples.ts";
import { Workspace } from "../../support/cli.ts";

/** Removes and inserts random jobs, and never calls recordImprovement. Only `budget` hears what the evaluator finds. */
const search = (budget, end = "") => `import { Budget, createEvaluator, neh, shopsOf } from "fsisp";
export default function (context) {
  const [shop] = shopsOf(context);
  const best = neh(createEvaluator(shop, context.budget), context.budget);
  const evaluator = createEvaluator(shop, ${budget});
  while (!context.budget.exhausted()) {
    const next = best.clone();
    const removed = [0, 1, 2].map(() => next.removeAt(context.random.below(next.length)));
    for (const job of removed) evaluator.insert(next, job);
    if (next.makespan <= best.makespan) best.copyFrom(next);
    context.budget.spend(1000);
  }
  ${end}
  return best.toSchedule();
}`;

test("the library's parts record a plug-in's improvements, and records that lack them get no curve", async () => {
  const user = new Workspace({
    "parts.mjs": search("context.budget"),
    "silent.mjs": search("Budget.start()"),
    "late.mjs": search("Budget.start()", "context.budget.recordImprovement(best.makespan);"),
  });
  await user.succeed(
    "run --instances ta02? --workers 0 --replications 1 --work 3000 --solvers P --plugin parts.mjs silent.mjs late.mjs --out out",
  );
  const results = readResults(user.at("out"));
  const { points, unrecorded } = convergence(onCommonProblems(solvedOf(results.runs)), new Samples(results));
  const curveOf = (name) => points.filter(({ solver }) => solver === name).map(({ y }) => y);
  expect(unrecorded).toEqual(["silent", "late"]);
  // One point for each size.
  expect([curveOf("silent").length, curveOf("late").length]).toEqual([2, 2]);
  expect(new Set(curveOf("parts")).size).toBeGreaterThan(10);
  await user.succeed("report out");
  expect(user.read("out/report/report.md")).toContain("For silent and late a dot shows only the result");
});
