// Teams by exhaustive search, which uses no code of the solvers.
import fc from "fast-check";
import { hasStaffing } from "../../harness/experiment/plan/solvable.ts";
import { range } from "../../instance-gen/instance.ts";
import { Random } from "../../solvers/model/random.ts";
import { LONGEST_TIMES } from "./instances.ts";
import { exhaustiveOrders, permutations } from "./solve.ts";

/** Problems in which some workers cannot operate some machines, and some lines have no regular times. */
export function teamProblems({ maxJobs, maxMachines, maxWorkers, barred = 0.15 }) {
  const sizes = fc.tuple(
    ...[maxJobs, maxMachines, maxWorkers].map((max) => fc.integer({ min: 1, max })),
    fc.constantFrom(...LONGEST_TIMES),
  );
  const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  return fc.noBias(
    sizes.chain(([jobs, machines, workers, max]) => {
      const table = listOf(listOf(fc.integer({ min: 0, max }), machines), jobs);
      const worker = fc.tuple(table, listOf(fc.integer({ min: 0, max: 99 }), machines));
      const parts = [
        table,
        listOf(worker, workers),
        fc.constantFrom("separate", "any", "any"),
        fc.integer({ min: 0, max: 3 }),
      ];
      return fc.tuple(...parts).map(([regular, team, staffingRule, chance]) => ({
        instance: {
          name: "random",
          regular: chance === 0 ? [] : regular,
          workers: team.map(([times, draws], index) => ({
            name: `W${index + 1}`,
            times: times.map((row) => row.map((time, machine) => (draws[machine] < 100 * barred ? null : time))),
          })),
        },
        workers,
        staffingRule,
      }));
    }),
  );
}

export function allStaffings({ instance, workers, staffingRule }) {
  const machines = range(instance.workers[0].times[0].length);
  const places = range(workers).reduce(
    (lists, worker) =>
      lists.flatMap((list) =>
        machines.filter((at) => instance.workers[worker].times[0][at] !== null).map((at) => [...list, at]),
      ),
    [[]],
  );
  const [least, most] = [instance.regular.length > 0 ? 0 : 1, staffingRule === "any" ? 2 : 1];
  return places
    .map((list) => machines.map((machine) => range(workers).filter((worker) => list[worker] === machine)))
    .filter((staffing) => staffing.every(({ length }) => length >= least && length <= most));
}

export function optimumUnder({ instance, nonPermutation }, staffing) {
  const columns = staffing.map((workers, machine) =>
    (workers.length > 0 ? workers.map((one) => instance.workers[one].times) : [instance.regular]).map((times) =>
      times.map((row, job) => (instance.regular[job]?.[machine] === null ? null : row[machine])),
    ),
  );
  const orders = permutations(range(columns[0][0].length));
  return Math.min(
    ...(nonPermutation ? [orders] : orders.map((order) => [order])).map((own) => exhaustiveOrders(columns, own)),
  );
}

/** Infinite without a staffing. */
export function teamOptimum(problem) {
  return Math.min(...allStaffings(problem).map((staffing) => optimumUnder(problem, staffing)));
}

/** Each job skips about a third of the machines. */
export const skippingProblems = (maxJobs, maxMachines, maxWorkers) =>
  fc
    .tuple(
      teamProblems({ maxJobs, maxMachines, maxWorkers }).filter(
        (one) => one.instance.regular.length > 0 && hasStaffing(one),
      ),
      fc.nat(),
    )
    .map(([problem, seed]) => {
      const random = new Random(seed);
      const regular = problem.instance.regular.map((row) => row.map((time) => (random.below(3) === 0 ? null : time)));
      return { ...problem, instance: { ...problem.instance, regular } };
    });

/** The options of `solve` for a team, or for so many workers at one machine, with their optimum. */
export function optimumWith({ instance, workers: team, staffingRule, nonPermutation }, kind) {
  const workers = kind === "team" ? team : Math.min(team, kind);
  const all = allStaffings({ instance, workers, staffingRule: kind === "team" ? staffingRule : "any" });
  const allowed = all.filter((one) => kind === "team" || one.some(({ length }) => length === workers));
  const optimum = Math.min(...allowed.map((one) => optimumUnder({ instance, nonPermutation }, one)));
  return { workers, staffing: kind === "team" ? staffingRule : "shared", nonPermutation, optimum };
}
