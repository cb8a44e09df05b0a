import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSolution } from "../../../harness/checker.ts";
import { range } from "../../../instance-gen/instance.ts";
import { Archive } from "../../../solvers/kernel/archive.ts";
import { BlockSequence } from "../../../solvers/kernel/block-sequence.ts";
import { blockOf, jobOf } from "../../../solvers/kernel/layout.ts";
import { PassingEvaluator } from "../../../solvers/kernel/passing-evaluator.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { shopsOf } from "../../../solvers/model/shop.ts";
import { instances, seeded, workerCounts } from "../../support/instances.ts";
import { plain, statedOf } from "../../support/plain-passing.ts";

function randomShop(jobs, machines, random) {
  const regular = range(jobs).map(() => range(machines).map(() => 1 + random.below(99)));
  return shopsOf({ instance: { regular, workers: [] }, workers: 0 })[0];
}

/** A random order and split, in which a few jobs fall behind the next. */
function randomSchedule(shop, random) {
  const sequence = new BlockSequence(shop);
  const jobs = range(shop.jobs);
  random.shuffle(jobs);
  if (shop.doubled) sequence.workers.set(jobs.map(() => random.below(2)));
  for (const job of jobs) {
    if (sequence.blockCount === 0 || shop.machines < 3 || random.below(3) > 0) sequence.placeStraight(job, 0);
    else
      sequence.placePassing(
        job,
        range(sequence.columns).map((column) => Number(column >= (shop.pairs[0] === 0 ? 2 : 1))),
      );
  }
  sequence.restoreOrder();
  sequence.makespan = plain(sequence);
  return sequence;
}

const blocksOf = ({ blocks, blockCount, workers }) => ({ blocks: blocks.slice(0, blockCount), workers });

/** The sets of jobs that lie whole before some position, while no other has begun. */
function frontsOf(sequence) {
  const jobs = [...blocksOf(sequence).blocks].map(jobOf);
  return range(jobs.length)
    .filter((at) => at > 0 && !jobs.slice(at).some((job) => jobs.slice(0, at).includes(job)))
    .map((at) => range(sequence.shop.jobs).filter((job) => jobs.slice(0, at).includes(job)));
}

function plainJoins(front, back) {
  const common = frontsOf(front).filter((jobs) => frontsOf(back).map(String).includes(String(jobs)));
  return common.map((jobs) => {
    const joined = new BlockSequence(front.shop);
    const ranks = range(front.shop.jobs).map((job) => Number(!jobs.includes(job)));
    joined.join(blocksOf(front), blocksOf(back), ranks, 1);
    return plain(joined);
  });
}

test("no front and back of its schedules join to a shorter one than an archive has given, also after it was saved", () => {
  let gains = 0;
  const holds = (instance, workers, seed) => {
    const random = new Random(seed);
    const shop = shopsOf({ instance, workers }).at(-1);
    const stored = [];
    let [archive, found, least] = [new Archive(shop, Budget.start()), Infinity, Infinity];
    for (const index of range(12)) {
      const schedule = randomSchedule(shop, random);
      if (schedule.makespan > shop.horizon) continue;
      if (index % 4 === 3) {
        const saved = archive.save(Infinity);
        new Archive(randomShop(5, 3, random), Budget.start()).save(0);
        archive = new Archive(shop, Budget.start(), saved);
      }
      const joins = stored.flatMap((other) => [...plainJoins(schedule, other), ...plainJoins(other, schedule)]);
      stored.push(schedule.clone());
      found = Math.min(found, schedule.makespan);
      least = Math.min(least, schedule.makespan, ...joins);
      if (archive.join(schedule, found)) {
        gains++;
        found = schedule.makespan;
        const verdict = checkSolution(instance, workers, statedOf(schedule), { nonPermutation: true });
        expect(verdict).toEqual({ valid: true, makespan: found });
      }
      expect(found).toBe(least);
    }
  };
  const small = instances({ minJobs: 4, maxJobs: 6, minMachines: 2, maxMachines: 10 });
  fc.assert(fc.property(small, workerCounts, fc.nat(), holds), seeded(150));
  expect(gains).toBeGreaterThan(20);
});

test("a full archive starts anew, and its joins stay right", () => {
  const random = new Random(1);
  const shop = randomShop(12, 120, random);
  const archive = new Archive(shop, Budget.start());
  let [joins, restarts, bytes] = [0, 0, 0];
  for (const index of range(1500)) {
    const schedule = randomSchedule(shop, random);
    if (archive.join(schedule, schedule.makespan)) {
      joins++;
      expect(schedule.makespan).toBe(plain(schedule));
    }
    if (index % 100 > 0) continue;
    const { length } = archive.save(Infinity);
    restarts += length < bytes;
    bytes = length;
  }
  expect([joins > 100, restarts > 0]).toEqual([true, true]);
  expect(archive.save(bytes / 1000)).toBeUndefined();
});

test("an archive knows a schedule that it has just seen", () => {
  const random = new Random(2);
  const shop = randomShop(10, 4, random);
  const archive = new Archive(shop, Budget.start());
  const schedules = range(20).map(() => randomSchedule(shop, random));
  expect(schedules.filter((schedule) => archive.wasSeen(schedule))).toEqual([]);
  expect(schedules.filter((schedule) => !archive.wasSeen(schedule))).toEqual([]);
});

test("a join or an insertion never needs more blocks than a schedule has room for", () => {
  const random = new Random(3);
  const shop = randomShop(20, 200, random);
  const inPieces = (isCut) => ({
    workers: new Uint8Array(20),
    // Two jobs at a time take turns, in pieces of four machines.
    blocks: Int32Array.from(
      range(10).flatMap((two) => {
        const length = isCut(two) ? 4 : 200;
        const pieces = range(200 / length).map((piece) => [piece % 2, 1 - (piece % 2)].map((one) => [one, piece]));
        return pieces.flat().map(([one, piece]) => blockOf(2 * two + one, piece * length, (piece + 1) * length));
      }),
    ),
  });
  const [early, late] = [inPieces((two) => two < 5), inPieces((two) => two >= 5)];
  const sequence = new BlockSequence(shop);
  expect(sequence.join(late, early, range(20), 10)).toBe(true);
  expect([sequence.join(early, late, range(20), 10), sequence.blockCount]).toEqual([false, 20]);

  const evaluator = new PassingEvaluator(shop, Budget.start(), random);
  sequence.join(early, early, range(20), 20);
  for (const _ of range(10)) {
    evaluator.insert(sequence, sequence.removeAt(sequence.positionOf(10 + random.below(10))));
    expect(sequence.makespan).toBe(plain(sequence));
  }
});
