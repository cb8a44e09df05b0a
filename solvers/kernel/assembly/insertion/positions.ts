// For rules under which an insertion can change every worker: lane i holds the job inserted at position `first` + i.
import { earlier, LANES, lanesBelow, later, plus, splat, TIME, timeAt, VECTOR } from "../lanes";
import { List } from "../memory";
import { reportInsertion, shop } from "../shop";
import { advance, clear, HEADS, LANE_TIMES, pairAt, rows, timesOf } from "./rows";

/** A vector of set bits and one of zeros. Loading across their border gives a mask of the first few lanes. */
const LANE_MASKS: usize = memory.data<i64>([-1, -1, 0, 0], 32);

/**
 * The times of the jobs that the lanes have at `position`, once `job` is among the `length` others. If they differ, they
 * are written to `row`. Beyond either end stands a job with no times, which delays no other.
 */
// @inline
function timesAtPosition(others: List<i32>, length: i32, job: i32, first: i32, position: i32, row: usize): usize {
  if (<u32>position > <u32>length) return timesOf(shop.jobs);
  if (position < first) return timesOf(others[position]);
  if (position >= first + LANES) return timesOf(others[position - 1]);
  // One lane inserts here. Those before it have done so, and those after it have not.
  const masks = LANE_MASKS + <usize>(LANES - (position - first)) * TIME;
  const before = v128.load(masks);
  const after = v128.not(v128.load(masks - TIME));
  const inserts = v128.andnot(v128.load(masks - TIME), before);
  const inserted = timesOf(job);
  const shifted = position > 0 ? timesOf(others[position - 1]) : inserted;
  const unshifted = position < length ? timesOf(others[position]) : inserted;
  const size = rows.size;
  for (let at: usize = 0; at < size; at += VECTOR) {
    const settled = v128.or(v128.and(v128.load(shifted + at), before), v128.and(v128.load(inserted + at), inserts));
    v128.store(row + at, v128.or(settled, v128.and(v128.load(unshifted + at), after)));
  }
  return row;
}

/** Gives a job to the worker who would finish it first, and returns when that is. Their columns begin at `from`. */
// @inline
function throughWorkers(times: usize, from: usize, arrival: v128): v128 {
  const firstFree = v128.load(HEADS + from);
  const secondFree = v128.load(HEADS + from, 16);
  const withFirst = plus(later(arrival, firstFree), v128.load(times + from));
  const withSecond = plus(later(arrival, secondFree), v128.load(times + from, 16));
  const end = earlier(withFirst, withSecond);
  const firstTakesIt = v128.eq<Time>(end, withFirst);
  v128.store(HEADS + from, later(firstFree, v128.and(end, firstTakesIt)));
  v128.store(HEADS + from, later(secondFree, v128.andnot(end, firstTakesIt)), 16);
  return end;
}

/** Two jobs at a time, which halves the loads and stores of the heads. */
// @inline
function advanceTwo(upper: usize, lower: usize, from: usize, size: usize): void {
  let upperEnd = splat(0);
  let lowerEnd = splat(0);
  for (let column: usize = 0, end = from; ; column += 2 * VECTOR, end = size) {
    for (; column < end; column += VECTOR) {
      upperEnd = plus(later(upperEnd, v128.load(column, HEADS)), v128.load(upper + column));
      lowerEnd = plus(later(lowerEnd, upperEnd), v128.load(lower + column));
      v128.store(column, lowerEnd, HEADS);
    }
    if (end === size) return;
    upperEnd = throughWorkers(upper, from, upperEnd);
    lowerEnd = throughWorkers(lower, from, lowerEnd);
  }
}

// @inline
function spreadLastLane(source: usize, target: usize): void {
  const size = rows.size;
  for (let column: usize = 0; column < size; column += VECTOR) {
    v128.store(target + column, v128.load_splat<Time>(source + column + VECTOR - TIME));
  }
}

function insertFinishingFirst(length: i32, job: i32, limit: Time): bool {
  // In locals, since the engine would load a structure's fields again after every store.
  const from = rows.doubledFrom;
  const size = rows.size;
  const others = rows.others;
  const mixed = rows.mixed;
  let best = limit;
  clear(HEADS);
  for (let first = 0; first <= length; first += LANES) {
    if (first > 0) spreadLastLane(rows.spare, HEADS);
    for (let position = first - 1; position <= length; position += 2) {
      // Until its turn, the last lane has the heads without the job. The next batch starts from them.
      if (position === first + LANES - 1) spreadLastLane(HEADS, rows.spare);
      const upper = timesAtPosition(others, length, job, first, position, LANE_TIMES);
      advanceTwo(upper, timesAtPosition(others, length, job, first, position + 1, mixed), from, size);
    }
    const workersEnd = later(v128.load(HEADS + from), v128.load(HEADS + from, 16));
    const makespans = later(workersEnd, v128.load(HEADS + size - VECTOR));
    v128.store(LANE_TIMES, makespans);
    for (let lanes = lanesBelow(makespans, splat(best), length + 1 - first); lanes !== 0; lanes &= lanes - 1) {
      const makespan = timeAt(LANE_TIMES, ctz(lanes));
      if (makespan >= best) continue;
      best = makespan;
      reportInsertion(makespan, first + ctz(lanes), 0);
    }
  }
  return best < limit;
}

/** As `shiftKeepingWorkers`, but every job goes to the worker who would finish it first. */
export function shiftFinishingFirst(length: i32, count: i32, limit: f64): i32 {
  for (let index = 0; index < count; index++) {
    const job = shop.candidates[index];
    let kept = 0;
    for (let position = 0, sequence = shop.sequence, others = rows.others; position < length; position++) {
      const other = sequence[position];
      others[kept] = other;
      kept += i32(other !== job);
    }
    if (insertFinishingFirst(kept, job, <Time>limit)) return index;
  }
  return -1;
}

/**
 * The dynamic program's input, for `job` inserted into the sequence. Each position's pair of vectors gets the time at
 * which its job reaches the doubled machine, and the longest path after it leaves.
 */
export function releasesAndTails(length: i32, job: i32, first: i32): void {
  clear(HEADS);
  for (let position = 0; position <= length; position++) {
    const times = timesAtPosition(shop.sequence, length, job, first, position, LANE_TIMES);
    v128.store(pairAt(position), advance(times, 0, rows.doubledFrom, splat(0)));
  }
  for (let position = length; position >= 0; position--) {
    const times = timesAtPosition(shop.sequence, length, job, first, position, LANE_TIMES);
    let tail = splat(0);
    for (let column = rows.size - VECTOR; column >= rows.doubledTo; column -= VECTOR) {
      tail = plus(later(tail, v128.load(column, HEADS)), v128.load(times + column));
      v128.store(column, tail, HEADS);
    }
    v128.store(pairAt(position), tail, 16);
  }
}
