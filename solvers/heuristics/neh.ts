import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../budget.ts";
import type { Evaluator } from "../kernel/evaluator.ts";
import { Sequence } from "../sequence.ts";

/** Nawaz, Enscore and Ham (1983). If the budget ends first, the remaining jobs go to the end. */
export function neh(evaluator: Evaluator, budget: Budget): Sequence {
  const { shop } = evaluator;
  const totals = range(shop.jobs).map((job) => shop.totalTime(job));
  const sequence = new Sequence(shop);
  for (const job of range(shop.jobs).sort((a, b) => totals[b] - totals[a])) {
    if (budget.grant() > 0) evaluator.insert(sequence, job);
    else sequence.insert(sequence.length, job);
  }
  evaluator.evaluate(sequence);
  budget.recordImprovement(sequence.makespan);
  return sequence;
}
