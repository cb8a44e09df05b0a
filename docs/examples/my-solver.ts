// A plug-in: try each machine briefly, then give the rest of the budget to the best one.
import { createEvaluator, IteratedGreedy, localSearch, neh, type Schedule, type SolverContext, shopsOf } from "fsisp";

export default function solve(context: SolverContext): Schedule {
  const { budget, random } = context;
  const trials = shopsOf(context).map((shop) => {
    const evaluator = createEvaluator(shop, budget);
    const sequence = neh(evaluator, budget);
    localSearch(sequence, evaluator, random, budget);
    return { evaluator, sequence };
  });
  const [{ evaluator, sequence }] = trials.sort((a, b) => a.sequence.makespan - b.sequence.makespan);

  const settings = { d: 3, alpha: 0.5, localSearch: true, ...context.parameters };
  const search = new IteratedGreedy(sequence, evaluator, random, settings);
  search.run(budget);
  return search.best.toSchedule();
}
