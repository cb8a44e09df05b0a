// Whether two workers can share a node's open jobs within the time that its front and back leave each of them.
// This is a knapsack problem: fill the first worker's time so as to relieve the second most. It is searched outwards
// from the greedy filling (Pisinger 1995), which settles nearly every case in a few steps.
import { timeAt } from "./lanes";
import { loadsOf, nearEnd } from "./node";
import { allocate, doubled, input, jobAt, jobs, setJob } from "./shop";

/** Past this many steps, the jobs are taken to fit. */
const PATIENCE = 300;
/** Of the kernel's steps, for each one here. */
const STEP_COST = 8;
/** An item is two i64: the first worker's time, and the second's. */
const ITEM: usize = 16;

/** Of the last call to `workersCanShare`. */
export let partitionSteps: i32 = 0;
/** i32 jobs, those that suit the first worker best first. A job that takes one of them no time is left out. */
let byRatioAt: usize = 0;
let ranked: i32 = 0;
/** u8 by job. */
let isOpenAt: usize = 0;
/** An item for each job. */
let timesAt: usize = 0;
/** The open jobs' items, in the order of `byRatioAt`. */
let itemsAt: usize = 0;
let items: i32 = 0;
let tries: i32 = 0;

// @inline
function firstOf(list: usize, index: i32): i64 {
  return load<i64>(list + <usize>index * ITEM);
}

// @inline
function secondOf(list: usize, index: i32): i64 {
  return load<i64>(list + <usize>index * ITEM, 8);
}

function suitsFirstBetter(job: i32, other: i32): bool {
  return secondOf(timesAt, job) * firstOf(timesAt, other) > secondOf(timesAt, other) * firstOf(timesAt, job);
}

export function preparePartition(): void {
  byRatioAt = allocate(jobs * 4);
  isOpenAt = allocate(jobs);
  timesAt = allocate(<usize>jobs * ITEM);
  itemsAt = allocate(<usize>jobs * ITEM);
  memory.fill(isOpenAt, 1, jobs);
  ranked = 0;
  for (let job = 0; job < jobs && doubled >= 0; job++) {
    store<i64>(timesAt + <usize>job * ITEM, <i64>input(job, doubled));
    store<i64>(timesAt + <usize>job * ITEM, <i64>input(job, doubled + 1), 8);
    if (firstOf(timesAt, job) === 0 || secondOf(timesAt, job) === 0) continue;
    let place = ranked++;
    for (; place > 0 && suitsFirstBetter(job, jobAt(byRatioAt, place - 1)); place--) {
      setJob(byRatioAt, place, jobAt(byRatioAt, place - 1));
    }
    setJob(byRatioAt, place, job);
  }
}

// @inline
export function markOpen(job: i32, isOpen: bool): void {
  store<u8>(isOpenAt + job, u8(isOpen));
}

/** With the time that each worker has to spare, hands over items from `right` on and takes back items up to `left`. */
function canBalance(firstSpare: i64, secondSpare: i64, left: i32, right: i32): bool {
  if ((firstSpare >= 0 && secondSpare >= 0) || ++tries > PATIENCE) return true;
  const step = firstSpare >= 0 ? 1 : -1;
  for (let item = step > 0 ? right : left; item >= 0 && item < items; item += step) {
    const first = firstOf(itemsAt, item);
    const second = secondOf(itemsAt, item);
    // Not even a fraction of jobs at this rate would do, and the later ones have a worse rate.
    if (firstSpare * second + secondSpare * first < 0) return false;
    const balances =
      step > 0
        ? canBalance(firstSpare - first, secondSpare + second, left, item + 1)
        : canBalance(firstSpare + first, secondSpare - second, item - 1, right);
    if (balances) return true;
  }
  return false;
}

// @inline
function spareOf(node: usize, column: i32, limit: Time): i64 {
  return <i64>limit - 1 - <i64>timeAt(nearEnd(node, false), column) - <i64>timeAt(nearEnd(node, true), column);
}

/** False only if no schedule below the node is shorter than `limit`. */
export function workersCanShare(node: usize, limit: Time): bool {
  partitionSteps = 0;
  // With times that need floats, the products could overflow.
  if (doubled < 0 || isFloat<Time>()) return true;
  let firstSpare = spareOf(node, doubled, limit);
  let secondSpare = spareOf(node, doubled + 1, limit);
  const fasterOnSecond = <i64>timeAt(loadsOf(node), doubled + 1);
  if (<i64>timeAt(loadsOf(node), doubled) - fasterOnSecond <= firstSpare && fasterOnSecond <= secondSpare) return true;

  items = 0;
  for (let place = 0; place < ranked; place++) {
    const job = jobAt(byRatioAt, place);
    v128.store(itemsAt + <usize>items * ITEM, v128.load(timesAt + <usize>job * ITEM));
    items += load<u8>(isOpenAt + job);
  }
  let handedOver = 0;
  for (; handedOver < items && firstOf(itemsAt, handedOver) <= firstSpare; handedOver++) {
    firstSpare -= firstOf(itemsAt, handedOver);
  }
  for (let item = handedOver; item < items; item++) secondSpare -= secondOf(itemsAt, item);
  tries = 0;
  const balances = canBalance(firstSpare, secondSpare, handedOver - 1, handedOver);
  partitionSteps = STEP_COST * (ranked + items + 4 * tries);
  return balances;
}
