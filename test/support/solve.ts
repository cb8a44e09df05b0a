import { checkSolution } from "../../harness/checker.ts";
import { operableMachines, range } from "../../instance-gen/instance.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { statedSolution } from "../../solvers/model/stated.ts";

export function solve(
  name,
  instance,
  workers,
  limit,
  { seed = 1, parameters = {}, nonPermutation = false, staffingRule } = {},
) {
  const budget = Budget.start(limit);
  const variant = { workers, nonPermutation, staffingRule };
  const found = BUILT_IN.get(name).solve({ instance, ...variant, budget, random: new Random(seed), seed, parameters });
  const state = (solution) => statedSolution(variant, solution);
  return found instanceof Promise ? found.then(state) : state(found);
}

export function permutations(items) {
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

/**
 * The least makespan with any of these orders and any split on each machine. `columns[k]` has the times by job of machine k's
 * operators, and null for a job that skips it. It goes machine by machine, and merges equal sets of end times.
 */
export function exhaustiveOrders(columns, orders) {
  let states = [orders[0].map(() => 0)];
  for (const operators of columns) {
    const next = new Map();
    for (const ready of states) {
      for (const order of orders) {
        for (const split of range(operators.length ** order.length)) {
          const [ends, free] = [[], [0, 0]];
          for (const job of order) {
            const worker = (split >> job) & 1;
            if (operators[worker][job] === null) ends[job] = ready[job];
            else ends[job] = free[worker] = Math.max(ready[job], free[worker]) + operators[worker][job];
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
}

/** The optimum with every order on every machine. */
export function exhaustivePassing({ regular, workers: team }, workers) {
  const stations = workers === 0 ? [null] : operableMachines({ regular, workers: team }, workers);
  const columnsAt = (station) =>
    range(regular[0].length).map((machine) =>
      (machine === station ? team.slice(0, workers).map(({ times }) => times) : [regular]).map((times) =>
        times.map((row) => row[machine]),
      ),
    );
  return Math.min(
    ...stations.map((station) => exhaustiveOrders(columnsAt(station), permutations(range(regular.length)))),
  );
}
