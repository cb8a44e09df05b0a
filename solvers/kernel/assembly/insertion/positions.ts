// For rules under which an insertion can change every worker: lane i holds the job inserted at position `first` + i.
import { earlier, LANES, laneNumbers, lanesBelow, later, plus, splat, TIME, timeAt, VECTOR } from "../lanes";
import { List } from "../memory";
import { reportInsertion, shop } from "../shop";
import { advance, clear, HEADS, LANE_TIMES, pairAt, rows, timesOf } from "./rows";

/** The times of the jobs that the lanes have at `position`, once `job` is among the `length` others. */
// @inline
function timesAtPosition(others: List<i32>, length: i32, job: i32, first: i32, position: i32): usize {
  if (position < first) return timesOf(others[position]);
  if (position >= first + LANES) return timesOf(others[position - 1]);
  const insertingLane = splat(<Time>(position - first));
  const inserts = v128.eq<Time>(laneNumbers(), insertingLane);
  const hasInserted = v128.lt<Time>(laneNumbers(), insertingLane);
  const willInsert = v128.not(v128.or(inserts, hasInserted));
  const inserted = timesOf(job);
  const shifted = position > 0 ? timesOf(others[position - 1]) : inserted;
  const unshifted = position < length ? timesOf(others[position]) : inserted;
  const size = rows.size;
  for (let column: usize = 0; column < size; column += VECTOR) {
    const settled = v128.or(
      v128.and(v128.load(shifted + column), hasInserted),
      v128.and(v128.load(inserted + column), inserts),
    );
    v128.store(LANE_TIMES + column, v128.or(settled, v128.and(v128.load(unshifted + column), willInsert)));
  }
  return LANE_TIMES;
}

// @inline
function advanceFinishingFirst(times: usize): void {
  const from = rows.doubledFrom;
  const arrival = advance(times, 0, from, splat(0));
  const firstFree = v128.load(HEADS + from);
  const secondFree = v128.load(HEADS + from, 16);
  const withFirst = plus(later(arrival, firstFree), v128.load(times + from));
  const withSecond = plus(later(arrival, secondFree), v128.load(times + from, 16));
  const end = earlier(withFirst, withSecond);
  const firstTakesIt = v128.eq<Time>(end, withFirst);
  v128.store(HEADS + from, later(firstFree, v128.and(end, firstTakesIt)));
  v128.store(HEADS + from, later(secondFree, v128.andnot(end, firstTakesIt)), 16);
  advance(times, rows.doubledTo, rows.size, end);
}

// @inline
function spreadLastLane(source: usize, target: usize): void {
  const size = rows.size;
  for (let column: usize = 0; column < size; column += VECTOR) {
    v128.store(target + column, v128.load_splat<Time>(source + column + VECTOR - TIME));
  }
}

function insertFinishingFirst(length: i32, job: i32, limit: Time): bool {
  let best = limit;
  clear(HEADS);
  for (let first = 0; first <= length; first += LANES) {
    if (first > 0) spreadLastLane(rows.spare, HEADS);
    for (let position = max(0, first - 1); position <= length; position++) {
      // Until its turn, the last lane has the heads without the job. The next batch starts from them.
      if (position === first + LANES - 1) spreadLastLane(HEADS, rows.spare);
      advanceFinishingFirst(timesAtPosition(rows.others, length, job, first, position));
    }
    const workersEnd = later(v128.load(HEADS + rows.doubledFrom), v128.load(HEADS + rows.doubledFrom, 16));
    const makespans = later(workersEnd, v128.load(HEADS + rows.size - VECTOR));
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
    let others = 0;
    for (let position = 0; position < length; position++) {
      const other = shop.sequence[position];
      rows.others[others] = other;
      others += i32(other !== job);
    }
    if (insertFinishingFirst(others, job, <Time>limit)) return index;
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
    const times = timesAtPosition(shop.sequence, length, job, first, position);
    v128.store(pairAt(position), advance(times, 0, rows.doubledFrom, splat(0)));
  }
  for (let position = length; position >= 0; position--) {
    const times = timesAtPosition(shop.sequence, length, job, first, position);
    let tail = splat(0);
    for (let column = rows.size - VECTOR; column >= rows.doubledTo; column -= VECTOR) {
      tail = plus(later(tail, v128.load(column, HEADS)), v128.load(times + column));
      v128.store(column, tail, HEADS);
    }
    v128.store(pairAt(position), tail, 16);
  }
}
