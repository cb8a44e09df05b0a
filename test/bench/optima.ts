import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { duration, signed, team } from "../../harness/common/words.ts";
import { paperMs } from "../../harness/experiment/plan/budget-rule.ts";
import { solve } from "../../harness/library.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { publishedCarlier } from "../support/shared.ts";
import { print } from "./measure.ts";

const paperTime = (instance, solver) => paperMs(sizeOf(instance), solver === "PL");

/** Each case's solution, with the percentage by which it exceeds the case's reference. */
async function solveAll(cases, solver, workers, timeMsOf) {
  const solutions = [];
  for (const { instance, reference, ...rest } of cases) {
    const solution = await solve(instance, {
      workers,
      solver,
      budget: { timeMs: timeMsOf(instance, solver) },
    });
    solutions.push({ ...rest, ...solution, instance, excess: percentAbove(solution.makespan, reference) });
  }
  return solutions;
}

const share = (solutions, accepts) => `${solutions.filter(accepts).length} of ${solutions.length}`;
const meanExcess = (solutions) => signed(mean(solutions.map(({ excess }) => excess)), 3);

export async function optima({ cases }) {
  if (!cases) throw new Error("optima needs --cases.");
  const rows = [];
  for (const [solver, workers] of [
    ["bnb", 1],
    ["bnb", 2],
    ["PL", 1],
    ["PL", 2],
    ["PD", 2],
  ]) {
    const known = publishedCarlier(cases).map(({ instance, optima }) => ({ instance, reference: optima[workers] }));
    const startedAt = performance.now();
    const solutions = await solveAll(known, solver, workers, solver === "bnb" ? () => 60_000 : paperTime);
    rows.push([
      `${solver}, ${team(workers)}`,
      meanExcess(solutions),
      share(solutions, ({ excess }) => excess < 0),
      share(solutions, ({ status }) => status === "optimal"),
      duration(performance.now() - startedAt),
    ]);
  }
  const labels = ["", "above the optimum (%)", "below it", "proved", "time for all"];
  print("The authors' Carlier instances of 2014, with the paper's budgets", labels, rows);
}
