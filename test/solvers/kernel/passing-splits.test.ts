import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../instance-gen/instance.ts";
import { withSkips } from "../../../instance-gen/skips.ts";
import { BlockSequence } from "../../../solvers/kernel/block-sequence.ts";
import { PassingEvaluator } from "../../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { teamShop } from "../../../solvers/model/team.ts";
import { LONGEST_TIMES, seeded } from "../../support/instances.ts";
import { allLists, plain } from "../../support/plain-passing.ts";

/** With one or two doubled machines. In every other shop, jobs skip machines. */
function randomShop(random) {
  const [jobs, machines, pairs] = [2 + random.below(6), 2 + random.below(4), 1 + random.below(2)];
  const doubled = range(machines).map((machine) => machine < pairs);
  random.shuffle(doubled);
  let workers = 0;
  const staffing = doubled.map((isDoubled) => (isDoubled ? [workers++, workers++] : []));
  const longest = LONGEST_TIMES[random.below(LONGEST_TIMES.length)];
  const table = () => range(jobs).map(() => range(machines).map(() => Math.floor(random.uniform() * (longest + 1))));
  const instance = { regular: table(), workers: range(workers).map((name) => ({ name, times: table() })) };
  if (random.below(2))
    instance.regular = instance.regular.map((row) => row.map((time) => (random.below(3) ? time : null)));
  return teamShop({ instance: withSkips(instance), workers, staffingRule: "any" }, staffing);
}

/** A schedule with passes and a random split, and an evaluator that always draws one doubled machine. */
function randomSchedule(seed) {
  const random = new Random(seed);
  const shop = randomShop(random);
  const pair = random.below(shop.pairs.length);
  const draws = { below: (bound) => Math.min(pair, bound - 1) };
  const evaluator = new PassingEvaluator(shop, Budget.start(), draws, { longest: 2 * shop.horizon });
  const sequence = new BlockSequence(shop);
  for (const job of range(shop.jobs)) evaluator.insert(sequence, job);
  sequence.workers.set(sequence.workers.map(() => random.below(2)));
  evaluator.evaluate(sequence);
  return { random, shop, pair, evaluator, sequence };
}

function bestOfAllSplits(sequence, pair, jobs) {
  const makespans = allLists(jobs.length, 1).map((split) => {
    const trial = sequence.clone();
    for (const [index, job] of jobs.entries()) trial.workers[pair * sequence.shop.jobs + job] = split[index];
    return plain(trial);
  });
  return Math.min(...makespans);
}

test("a new split is the best of all for the order of the blocks", () => {
  const outcomes = new Set();
  const holds = (seed) => {
    const { shop, pair, evaluator, sequence } = randomSchedule(seed);
    const [before, best] = [sequence.makespan, bestOfAllSplits(sequence, pair, range(shop.jobs))];
    expect(evaluator.resplit(sequence)).toBe(best < before);
    expect([sequence.makespan, plain(sequence)]).toEqual([best, best]);
    outcomes.add(best < before);
  };
  fc.assert(fc.property(fc.noBias(fc.nat()), holds), seeded(300));
  expect(outcomes.size).toBe(2);
});

test("in a window, it is the best that leaves the other jobs with their workers", () => {
  const outcomes = new Set();
  const holds = (seed) => {
    const { random, shop, pair, evaluator, sequence } = randomSchedule(seed);
    const from = random.below(shop.jobs);
    const [start, end] = sequence.blocksAround(from, from + 1 + random.below(shop.jobs - from));
    const [before, window] = [sequence.clone(), new BlockSequence(shop)];
    evaluator.inWindow(sequence, start, end, window, () => evaluator.resplit(window));
    const best = bestOfAllSplits(before, pair, [...window.jobs.subarray(0, window.length)]);
    expect([sequence.makespan, plain(sequence)]).toEqual([best, best]);
    outcomes.add(best < before.makespan);
  };
  fc.assert(fc.property(fc.noBias(fc.nat()), holds), seeded(300));
  expect(outcomes.size).toBe(2);
});
