import { operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "../model/problem.ts";
import { horizonOf, Shop } from "../model/shop.ts";
import { staffingAt } from "../model/staffing.ts";
import { type Formulation, LinearModel, scaled, sumMinus, sumOf, type Term, variable } from "./linear-model.ts";

const MAKESPAN = "Cmax";
const chosen = (machine: number): string => variable("X", machine);
const onCopy = (job: number, machine: number, copy: number): string => variable("U", job, machine, copy);
const completion = (job: number, machine: number): string => variable("C", job, machine);

function pairsOf(items: number[]): [number, number][] {
  return items.flatMap((low, index) => items.slice(index + 1).map((high): [number, number] => [low, high]));
}

/**
 * Time rules out a cyclic order, except among jobs that take no time on any machine but the doubled one.
 * Those need it said.
 */
function forbidCycles(model: LinearModel, regular: number[][], precedes: (low: number, high: number) => string): void {
  const jobs = range(regular.length).filter((job) => regular[job].filter((time) => time > 0).length <= 1);
  for (const [first, second] of pairsOf(jobs)) {
    for (const third of jobs.filter((job) => job > second)) {
      const chain = sumMinus([precedes(first, second), precedes(second, third)], precedes(first, third));
      model.require(chain, "<=", 1);
      model.require(chain, ">=", 0);
    }
  }
}

/**
 * The model for two workers, and for any number where jobs may pass: then each machine has its own order variables.
 * Worker l takes copy l of the chosen machine; any other machine has only its first copy.
 */
export function precedenceModel(problem: Problem): Formulation {
  const { instance, workers, nonPermutation } = problem;
  const precedes = (job: number, higherJob: number, machine: number = 0): string =>
    nonPermutation ? variable("P", machine, job, higherJob) : variable("P", job, higherJob);
  const size = sizeOf(instance);
  const jobs = range(size.jobs);
  const machines = range(size.machines);
  const operable = workers === 0 ? [] : operableMachines(instance, workers);
  const doubled = (machine: number): boolean => workers === 2 && operable.includes(machine);
  const copiesOf = (machine: number): number[] => (doubled(machine) ? [0, 1] : [0]);
  /** The variables that put some jobs on a copy. Fewer than two workers need none. */
  const placed = (some: number[], machine: number, copy: number): string[] =>
    workers === 2 ? some.map((job) => onCopy(job, machine, copy)) : [];
  // Some optimal schedule is no longer than a permutation schedule.
  const bigM = horizonOf(problem);

  /** The operation's start, plus its regular time: that constant goes to the right-hand side. */
  const shiftedStart = (job: number, machine: number): Term[] => {
    const end: Term = [1, completion(job, machine)];
    if (!operable.includes(machine)) return [end];
    const [first, second] = instance.workers.map(({ times }) => Number(times[job][machine]));
    return [
      end,
      [instance.regular[job][machine] - first, chosen(machine)],
      ...scaled(first - second, sumOf(placed([job], machine, 1))),
    ];
  };

  const model = new LinearModel(sumOf([MAKESPAN]), [
    ...operable.map(chosen),
    ...(nonPermutation ? machines : [0]).flatMap((machine) =>
      pairsOf(jobs).map(([low, high]) => precedes(low, high, machine)),
    ),
    ...jobs.flatMap((job) =>
      machines.flatMap((machine) => copiesOf(machine).flatMap((copy) => placed([job], machine, copy))),
    ),
  ]);
  if (workers > 0) model.require(sumOf(operable.map(chosen)), "=", 1);
  for (const job of jobs) {
    model.require(sumMinus([MAKESPAN], completion(job, size.machines - 1)), ">=", 0);
    for (const machine of machines) {
      if (workers === 2) model.require(sumOf(copiesOf(machine).map((copy) => onCopy(job, machine, copy))), "=", 1);
      if (doubled(machine)) model.require(sumMinus([onCopy(job, machine, 1)], chosen(machine)), "<=", 0);
      const arrival: Term[] = machine === 0 ? [] : [[-1, completion(job, machine - 1)]];
      model.require([...shiftedStart(job, machine), ...arrival], ">=", instance.regular[job][machine]);
    }
  }
  for (const [low, high] of pairsOf(jobs)) {
    for (const machine of machines) {
      for (const copy of copiesOf(machine)) {
        const sharing = scaled(-bigM, sumOf(placed([low, high], machine, copy)));
        const follows = (job: number, other: number): Term[] => [
          ...sharing,
          ...shiftedStart(job, machine),
          [-1, completion(other, machine)],
        ];
        const order = precedes(low, high, machine);
        const slack = sharing.length * bigM;
        model.require([...follows(low, high), [bigM, order]], ">=", instance.regular[low][machine] - slack);
        model.require([...follows(high, low), [-bigM, order]], ">=", instance.regular[high][machine] - slack - bigM);
      }
    }
  }
  if (!nonPermutation) forbidCycles(model, instance.regular, precedes);

  return {
    model,
    decode: (value) => {
      const machine = operable.find((candidate) => value(chosen(candidate)) > 0.5) ?? operable[0] ?? null;
      const team = workers === 2 && {
        assignment: jobs.map((job) => (value(onCopy(job, machine as number, 1)) > 0.5 ? 1 : 0)),
      };
      if (nonPermutation) {
        // By the middle of each operation, which also orders those that take no time.
        const shop = new Shop(problem, staffingAt(problem, machine));
        const middle = (job: number, on: number): number =>
          value(completion(job, on)) - shop.time(job, on, team ? team.assignment[job] : 0) / 2;
        const sequences = machines.map((on) => jobs.toSorted((a, b) => middle(a, on) - middle(b, on)));
        return { machine, sequences, ...team };
      }
      const predecessors = jobs.map(() => 0);
      for (const [low, high] of pairsOf(jobs)) predecessors[value(precedes(low, high)) > 0.5 ? high : low]++;
      return { machine, sequence: jobs.toSorted((a, b) => predecessors[a] - predecessors[b]), ...team };
    },
  };
}
