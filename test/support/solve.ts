import { checkSolution } from "../../harness/checker.ts";
import { operableMachines, range } from "../../instance-gen/instance.ts";
import { Budget } from "../../solvers/budget.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { Random } from "../../solvers/random.ts";

export function solve(name, instance, workers, limit, { seed = 1, parameters = {} } = {}) {
  const budget = Budget.start(limit);
  return BUILT_IN.get(name).solve({ instance, workers, budget, random: new Random(seed), seed, parameters });
}

function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

/** The optimum, from the checker alone. */
export function exhaustiveSearch(instance, workers) {
  const jobs = range(instance.regular.length);
  const assignments =
    workers === 2 ? range(2 ** jobs.length).map((bits) => jobs.map((job) => (bits >> job) & 1)) : [undefined];
  let best = Infinity;
  for (const machine of workers === 0 ? [null] : operableMachines(instance, workers)) {
    for (const sequence of permutations(jobs)) {
      for (const assignment of assignments) {
        best = Math.min(best, checkSolution(instance, workers, { machine, sequence, assignment }).makespan);
      }
    }
  }
  return best;
}
