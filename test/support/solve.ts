import { checkSolution } from "../../harness/checker.ts";
import { operableMachines, range } from "../../instance-gen/instance.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";

export function solve(name, instance, workers, limit, { seed = 1, parameters = {}, nonPermutation = false } = {}) {
  const budget = Budget.start(limit);
  return BUILT_IN.get(name).solve({
    instance,
    workers,
    nonPermutation,
    budget,
    random: new Random(seed),
    seed,
    parameters,
  });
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

/** The same with every order on every machine. It goes machine by machine, and merges equal sets of end times. */
export function exhaustivePassing({ regular, workers: team }, workers) {
  const jobs = range(regular.length);
  const orders = permutations(jobs);
  const stations = workers === 0 ? [null] : operableMachines({ regular, workers: team }, workers);
  const optimumAt = (station) => {
    let states = [jobs.map(() => 0)];
    for (const machine of range(regular[0].length)) {
      const next = new Map();
      for (const ready of states) {
        for (const order of orders) {
          for (const split of range(machine === station && workers === 2 ? 2 ** jobs.length : 1)) {
            const [ends, free] = [[], [0, 0]];
            for (const job of order) {
              const worker = (split >> job) & 1;
              const time = (machine === station ? team[worker].times : regular)[job][machine];
              ends[job] = free[worker] = Math.max(ready[job], free[worker]) + time;
            }
            next.set(ends.join(), ends);
          }
        }
      }
      states = [];
      // An end that is later for every job leads to nothing better.
      for (const ends of [...next.values()].sort((a, b) => a.reduce((sum, end, job) => sum + end - b[job], 0))) {
        if (!states.some((kept) => kept.every((end, job) => end <= ends[job]))) states.push(ends);
      }
    }
    return Math.min(...states.map((ends) => Math.max(...ends)));
  };
  return Math.min(...stations.map(optimumAt));
}
