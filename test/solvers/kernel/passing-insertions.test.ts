import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { range } from "../../../instance-gen/instance.ts";
import { BlockSequence } from "../../../solvers/kernel/block-sequence.ts";
import { endOf, startOf } from "../../../solvers/kernel/layout.ts";
import { Random } from "../../../solvers/model/random.ts";
import { instances, LONGEST_TIMES, seeded, workerCounts } from "../../support/instances.ts";
import { plain, plainInsertion, randomShop, statedOf } from "../../support/plain-passing.ts";

const PASSING = { nonPermutation: true };

test("insertions and shifts have the plain evaluator's makespans, and are no worse than any straight one", () => {
  const holds = (instance, workers, seed) => {
    const { shop, evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(shop.jobs)) {
      const straight = plainInsertion(sequence, job);
      evaluator.insert(sequence, job);
      expect(sequence.makespan).toBe(plain(sequence));
      expect(sequence.makespan).toBeLessThanOrEqual(straight);
    }
    const jobs = Int32Array.from(range(shop.jobs));
    for (let moved = 0; moved >= 0; ) {
      const before = sequence.makespan;
      const straight = (job) => {
        const without = sequence.clone();
        without.removeAt(without.positionOf(job));
        return range(without.blockCount + 1).some((position) => {
          const trial = without.clone();
          trial.placeStraight(job, position);
          return plain(trial) < before;
        });
      };
      const improvable = range(shop.jobs).some(straight);
      moved = evaluator.shiftFirst(sequence, jobs, shop.jobs);
      expect(sequence.makespan).toBe(plain(sequence));
      expect(sequence.makespan < before).toBe(moved >= 0);
      // Joining blocks can open a position, but only where the job had split one.
      if (improvable && sequence.blockCount === shop.jobs) expect(moved).toBeGreaterThanOrEqual(0);
    }
    const schedule = statedOf(sequence);
    expect(checkSolution(instance, workers, schedule, PASSING).valid).toBe(true);
    const rebuilt = BlockSequence.from(shop, { ...sequence.snapshot(), makespan: 0 });
    evaluator.evaluate(rebuilt);
    expect(statedOf(rebuilt)).toEqual(schedule);
  };
  for (const sizes of [
    { maxJobs: 9, maxMachines: 4 },
    { maxJobs: 4, maxMachines: 8 },
  ])
    fc.assert(fc.property(instances(sizes), workerCounts, fc.nat(), holds), seeded(100));
});

test("so it is with more positions than the kernel tries at once, or with rows that it kept from earlier calls", () => {
  const holds = (instance, workers, seed) => {
    const { random, shop, evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(shop.jobs)) evaluator.insert(sequence, job);
    for (const _ of range(2)) {
      evaluator.shiftFirst(sequence, Int32Array.from(range(shop.jobs)), shop.jobs);
      expect(sequence.makespan).toBe(plain(sequence));
      const job = sequence.removeAt(random.below(shop.jobs));
      const most = plainInsertion(sequence, job);
      evaluator.insert(sequence, job);
      expect(sequence.makespan).toBe(plain(sequence));
      expect(sequence.makespan).toBeLessThanOrEqual(most);
    }
  };
  const long = instances({ minJobs: 30, maxJobs: 70, maxMachines: 5 });
  fc.assert(fc.property(long, workerCounts, fc.nat(), holds), seeded(15));
});

test("a job goes to any position on each machine, and the others keep their orders", () => {
  const holds = (instance, workers, seed) => {
    const { random, shop, sequence } = randomShop(instance, workers % 2, seed);
    const orders = range(shop.machines).map(() => []);
    for (const job of range(shop.jobs)) {
      const positions = orders.map(() => random.below(sequence.blockCount + 1));
      for (const [machine, order] of orders.entries()) {
        const ahead = sequence.blocks.subarray(0, positions[machine]);
        order.splice(ahead.filter((block) => startOf(block) <= machine && machine < endOf(block)).length, 0, job);
      }
      sequence.placePassing(job, positions);
      expect(statedOf(sequence).sequences).toEqual(orders);
    }
  };
  fc.assert(fc.property(instances({ maxJobs: 7, maxMachines: 7 }), workerCounts, fc.nat(), holds), seeded(200));
});

test("where passing is best, an insertion mostly finds the best of all positions on all machines", () => {
  const counts = { passingIsBest: 0, found: 0 };
  const holds = (instance, workers, seed) => {
    const { shop, evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(shop.jobs)) {
      const [straight, best] = [false, true].map((mayPass) => plainInsertion(sequence, job, { mayPass }));
      evaluator.insert(sequence, job);
      expect(sequence.makespan).toBeGreaterThanOrEqual(best);
      counts.passingIsBest += best < straight;
      counts.found += best < straight && sequence.makespan === best;
    }
  };
  const tiny = instances({ minJobs: 4, maxJobs: 4, minMachines: 4, maxMachines: 5, longest: LONGEST_TIMES.slice(1) });
  fc.assert(fc.property(tiny, workerCounts, fc.nat(), holds), seeded(100));
  expect(counts.passingIsBest).toBeGreaterThan(10);
  expect(counts.found / counts.passingIsBest).toBeGreaterThan(0.75);
});

test("an insertion passes several blocks where that gains much, also across the kernel's vectors", () => {
  let passedSeveral = 0;
  const holds = (jobs, workers, scale, seed) => {
    const random = new Random(seed);
    // The last job is slow at both ends of the line, and the others are slow in between.
    const leastOf = (job, isEnd) => (job < jobs - 1 ? (isEnd ? 2 : 20) : isEnd ? 15 * jobs : 2);
    const timeOf = (job, machine) => scale * (leastOf(job, machine % 5 === 0) + random.below(10));
    const table = () => range(jobs).map((job) => range(6).map((machine) => timeOf(job, machine)));
    const instance = { regular: table(), workers: ["A", "B"].map((name) => ({ name, times: table() })) };
    const { evaluator, sequence } = randomShop(instance, workers, seed);
    for (const job of range(jobs - 1)) evaluator.insert(sequence, job);
    const straight = plainInsertion(sequence, jobs - 1);
    evaluator.insert(sequence, jobs - 1);
    expect(sequence.makespan).toBe(plain(sequence));
    const places = statedOf(sequence).sequences.map((order) => order.indexOf(jobs - 1));
    passedSeveral += sequence.makespan < straight && Math.max(...places) - Math.min(...places) > 1;
  };
  const sizes = [fc.integer({ min: 4, max: 9 }), workerCounts, fc.constantFrom(1, 1000, 2 ** 30)];
  fc.assert(fc.property(...sizes, fc.nat(), holds), seeded(30));
  expect(passedSeveral).toBeGreaterThan(5);
});

test("a shift misses no position within its reach", () => {
  const outcomes = new Set();
  const holds = (instance, seed, reach) => {
    const { random, shop, evaluator, sequence } = randomShop(instance, 1, seed, { mayPass: false, reach });
    for (const job of range(shop.jobs)) sequence.placeStraight(job, random.below(job + 1));
    sequence.restoreOrder();
    evaluator.evaluate(sequence);
    for (const job of range(shop.jobs)) {
      sequence.restoreOrder();
      const [before, from] = [sequence.makespan, sequence.positionOf(job)];
      const near = range(shop.jobs + 1).filter((position) => position >= from - reach && position <= from + 1 + reach);
      const makespans = near.map((position) => {
        const trial = sequence.clone();
        trial.placeStraight(job, position);
        return plain(trial);
      });
      evaluator.shiftFirst(sequence, Int32Array.of(job), 1);
      expect(sequence.makespan).toBe(plain(sequence));
      expect(sequence.makespan).toBeLessThanOrEqual(Math.min(...makespans));
      outcomes.add(sequence.makespan < before);
    }
  };
  const reaches = fc.integer({ min: 1, max: 8 });
  fc.assert(fc.property(instances({ maxJobs: 40, maxMachines: 10 }), fc.nat(), reaches, holds), seeded(40));
  expect(outcomes.size).toBe(2);
});
