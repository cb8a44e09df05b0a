import { range } from "../../instance-gen/instance.ts";
import { BlockSequence } from "../../solvers/kernel/block-sequence.ts";
import { MOST_BEHIND } from "../../solvers/kernel/layout.ts";
import { PassingEvaluator } from "../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { plainPassingMakespan } from "../../solvers/model/plain-makespan.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";

export const plain = (sequence) => plainPassingMakespan(sequence.shop, sequence.toPassingSchedule());

/** All lists of so many positions from `first` down to `least` that never rise. */
function fallingLists(length, first, least) {
  if (length === 1) return [[first]];
  const rests = range(first - least + 1).flatMap((step) => fallingLists(length - 1, first - step, least));
  return rests.map((rest) => [first, ...rest]);
}

/**
 * Tries each insertion that the kernel knows, with either worker at one doubled machine, and evaluates it from scratch.
 * With `mostPassed`, it leaves out those that pass more blocks.
 */
export function plainInsertion(sequence, job, { pair = 0, mostPassed = Infinity } = {}) {
  const places = range(sequence.blockCount + 1).flatMap((position) => {
    const cuts = position > 0 ? range(sequence.columns).slice(1) : [];
    return [
      (trial) => trial.placeStraight(job, position),
      ...fallingLists(sequence.columns, position, Math.max(0, position - mostPassed)).map(
        (positions) => (trial) => trial.placePassing(job, positions),
      ),
      ...cuts.flatMap((cut) =>
        range(Math.min(position, MOST_BEHIND)).map(
          (more) => (trial) => trial.placeFallingBehind(job, position, more + 1, cut),
        ),
      ),
    ];
  });
  const makespans = range(sequence.shop.doubled ? 2 : 1).flatMap((worker) =>
    places.map((place) => {
      const trial = sequence.clone();
      trial.workers[pair * sequence.shop.jobs + job] = worker;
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
