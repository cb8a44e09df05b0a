import { range } from "../../instance-gen/instance.ts";
import { BlockSequence } from "../../solvers/kernel/block-sequence.ts";
import { PassingEvaluator } from "../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { makespanOf } from "../../solvers/model/plain-makespan.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { stated } from "../../solvers/model/stated.ts";

export const plain = (sequence) => makespanOf(sequence.shop, sequence.snapshot());

/** As the checker takes it. */
export const statedOf = (sequence) => stated({ ...sequence.shop.problem, nonPermutation: true }, sequence.snapshot());

/** All lists of so many whole numbers up to `most`. */
export function allLists(length, most) {
  return length === 0
    ? [[]]
    : allLists(length - 1, most).flatMap((rest) => range(most + 1).map((last) => [...rest, last]));
}

/**
 * The least makespan of the insertions with either worker at one doubled machine, each evaluated from scratch. They are
 * the straight ones, or with `mayPass` those with any position on each machine.
 */
export function plainInsertion(sequence, job, { pair = 0, mayPass = false } = {}) {
  const { shop, blockCount } = sequence;
  const machines = shop.columns.flatMap((workers, machine) => workers.map(() => machine));
  const places = mayPass
    ? allLists(shop.machines, blockCount).map(
        (positions) => (trial) =>
          trial.placePassing(
            job,
            machines.map((machine) => positions[machine]),
          ),
      )
    : range(blockCount + 1).map((position) => (trial) => trial.placeStraight(job, position));
  const makespans = range(shop.doubled ? 2 : 1).flatMap((worker) =>
    places.map((place) => {
      const trial = sequence.clone();
      trial.workers[pair * shop.jobs + job] = worker;
      place(trial);
      return plain(trial);
    }),
  );
  return Math.min(...makespans);
}

export function randomShop(instance, workers, seed, options = {}) {
  const random = new Random(seed);
  const shops = shopsOf({ instance, workers });
  const shop = shops[random.below(shops.length)];
  const evaluator = new PassingEvaluator(shop, Budget.start(), random, { longest: 2 * shop.horizon, ...options });
  return { random, shop, evaluator, sequence: new BlockSequence(shop) };
}
