import { range } from "../../instance-gen/instance.ts";
import { type Evaluator, insertionSteps } from "../kernel/evaluator.ts";
import { type Budget, STEPS_PER_WORK } from "../model/budget.ts";
import { Sequence } from "../model/sequence.ts";

export function nehWork({ jobs, machines }: { jobs: number; machines: number }): number {
  return (jobs * insertionSteps("kept", machines, jobs / 2)) / STEPS_PER_WORK;
}

/** Nawaz, Enscore and Ham (1983). If the budget ends first, the remaining jobs go to the end, and two workers take them in turns. */
export function nehOrder(evaluator: Evaluator, budget: Budget): Sequence {
  const { shop } = evaluator;
  const totals = range(shop.jobs).map((job) => shop.totalTime(job));
  const sequence = new Sequence(shop);
  for (const job of range(shop.jobs).sort((a, b) => totals[b] - totals[a])) {
    if (budget.grant() > 0) evaluator.insert(sequence, job);
    else {
      for (const machine of shop.pairs) sequence.workers[shop.splitOffset(machine) + job] = sequence.length % 2;
      sequence.insert(sequence.length, job);
    }
  }
  evaluator.evaluate(sequence);
  return sequence;
}

/** The same, noted for the convergence plots. */
export function neh(evaluator: Evaluator, budget: Budget): Sequence {
  const sequence = nehOrder(evaluator, budget);
  budget.recordImprovement(sequence.makespan);
  return sequence;
}
