// Taillard's insertion for one job in each lane, while all other jobs keep their workers. With the heads before a position
// and the tails after it, the makespan is the largest of the job's ends plus the tail of the same column.
import { earlier, LANES, lanesBelow, later, plus, setTime, splat, TIME, timeAt, VECTOR } from "../lanes";
import { List } from "../memory";
import { reportInsertion, shop } from "../shop";
import { allFailed, failedJobs } from "./memo";
import { clear, HEADS, LANE_JOBS, LANE_TIMES, pairAt, rows, timesOf } from "./rows";
import { tryPositionsOnFiveMachines } from "./shift-five-machines";
import { columnOfWorker, computeTails, computeTailsWithWorkers, jobOrBlank, lanesKeeping } from "./tails";

/** Puts each lane's job into `LANE_JOBS`, and its times into `LANE_TIMES`. */
export function gather(first: i32, count: i32, lanesPerJobLog: i32): void {
  const size = rows.size;
  for (let lane = 0; lane < count; lane++) {
    const job = shop.candidates[first + (lane >> lanesPerJobLog)];
    const times = timesOf(job);
    const inLane = LANE_TIMES + <usize>lane * TIME;
    setTime(LANE_JOBS, lane, <Time>job);
    for (let column: usize = 0; column < size; column += VECTOR)
      store<Time>(inLane + column, load<Time>(times + column));
  }
}

/** With no doubled machine: stores the makespans of every position, two at a time, and returns the least up to `limit`. */
function tryPositions(length: i32, limit: Time): v128 {
  computeTails(length);
  clear(HEADS);
  const size = rows.size;
  let best = splat(limit);
  for (let position = 0; position <= length; position += 2) {
    const upper = rows.tails + <usize>position * size;
    const lower = position < length ? upper + size : upper;
    const upperJob = jobOrBlank(position, length);
    const lowerJob = jobOrBlank(position + 1, length);
    const upperTimes = timesOf(upperJob);
    const lowerTimes = timesOf(lowerJob);
    const upperKept = lanesKeeping(upperJob);
    const lowerKept = lanesKeeping(lowerJob);
    let upperInserted = splat(0);
    let lowerInserted = splat(0);
    let upperEnd = splat(0);
    let lowerEnd = splat(0);
    let upperMakespan = splat(0);
    let lowerMakespan = splat(0);
    let column: usize = 0;
    do {
      const head = v128.load(column, HEADS);
      const time = v128.load(column, LANE_TIMES);
      upperInserted = plus(later(upperInserted, head), time);
      upperMakespan = later(upperMakespan, plus(upperInserted, v128.load(upper + column)));
      upperEnd = plus(later(upperEnd, head), v128.and(v128.load(upperTimes + column), upperKept));
      lowerInserted = plus(later(lowerInserted, upperEnd), time);
      lowerMakespan = later(lowerMakespan, plus(lowerInserted, v128.load(lower + column)));
      lowerEnd = plus(later(lowerEnd, upperEnd), v128.and(v128.load(lowerTimes + column), lowerKept));
      v128.store(column, lowerEnd, HEADS);
      column += VECTOR;
    } while (column < size);
    const pairs = pairAt(position);
    v128.store(pairs, upperMakespan);
    v128.store(pairs, lowerMakespan, 32);
    best = earlier(earlier(best, upperMakespan), lowerMakespan);
  }
  return best;
}

/** The same for both workers. Paths are joined at the doubled machine, so the two share all other columns. */
function tryPositionsAndWorkers(length: i32): v128 {
  computeTailsWithWorkers(length);
  clear(HEADS);
  const size = rows.size;
  const from = rows.doubledFrom;
  const to = rows.doubledTo;
  let best = splat(0);
  for (let position = 0, tails = rows.tails; position <= length; position++, tails += size) {
    const job = jobOrBlank(position, length);
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    let arrival = splat(0);
    let end = splat(0);
    let bypass = splat(0);
    for (let column: usize = 0; column < from; column += VECTOR) {
      const head = v128.load(column, HEADS);
      arrival = plus(later(arrival, head), v128.load(column, LANE_TIMES));
      bypass = later(bypass, plus(arrival, v128.load(tails + column)));
      end = plus(later(end, head), v128.and(v128.load(times + column), kept));
      v128.store(column, end, HEADS);
    }
    let rest = splat(0);
    for (let column = size; column > to; ) {
      column -= VECTOR;
      rest = plus(later(rest, v128.load(tails + column)), v128.load(column, LANE_TIMES));
      bypass = later(bypass, plus(rest, v128.load(column, HEADS)));
    }
    const firstHead = v128.load(HEADS + from);
    const secondHead = v128.load(HEADS + from, 16);
    const firstTail = v128.load(tails + from);
    const secondTail = v128.load(tails + from, 16);
    const viaFirst = plus(plus(later(arrival, firstHead), v128.load(LANE_TIMES + from)), later(rest, firstTail));
    const viaSecond = plus(plus(later(arrival, secondHead), v128.load(LANE_TIMES + from, 16)), later(rest, secondTail));
    const withFirst = later(bypass, later(viaFirst, plus(secondHead, secondTail)));
    const withSecond = later(bypass, later(viaSecond, plus(firstHead, firstTail)));
    v128.store(pairAt(position), withFirst);
    v128.store(pairAt(position), withSecond, 16);
    best = earlier(position === 0 ? withFirst : earlier(best, withFirst), withSecond);

    const own = columnOfWorker(job);
    end = plus(later(end, v128.load(HEADS + own)), v128.and(v128.load(times + own), kept));
    v128.store(HEADS + own, end);
    for (let column = to; column < size; column += VECTOR) {
      end = plus(later(end, v128.load(column, HEADS)), v128.and(v128.load(times + column), kept));
      v128.store(column, end, HEADS);
    }
  }
  return best;
}

// @inline
function leastMakespans(length: i32, limit: Time): v128 {
  if (shop.doubled >= 0) return tryPositionsAndWorkers(length);
  return shop.columns === 5 ? tryPositionsOnFiveMachines(length, limit) : tryPositions(length, limit);
}

function reportBestOf(lane: i32, job: i32, makespan: Time): void {
  let ownRowsPassed = 0;
  for (let position = 0; ; position++) {
    const withFirst = timeAt(pairAt(position), lane) === makespan;
    if (withFirst || (shop.doubled >= 0 && timeAt(pairAt(position) + VECTOR, lane) === makespan)) {
      reportInsertion(makespan, position - ownRowsPassed, withFirst ? 0 : 1);
      return;
    }
    if (shop.sequence[position] === job) ownRowsPassed = 1;
  }
}

/**
 * Finds the first candidate whose best position gives a makespan below `limit`, and returns its index, or −1.
 * Reports that makespan, the position among the other jobs, and the worker. Ties go to the first of each.
 */
export function shiftKeepingWorkers(length: i32, count: i32, limit: f64): i32 {
  // A single job is mostly one that is being inserted, which never fails.
  const memoised = count > 1;
  const failed = changetype<List<u8>>(memoised ? failedJobs(length, limit) : 0);
  for (let first = 0; first < count; first += LANES) {
    const end = min(first + LANES, count);
    if (memoised && allFailed(failed, first, end)) continue;
    gather(first, end - first, 0);
    const best = leastMakespans(length, <Time>limit);
    const improving = lanesBelow(best, splat(<Time>limit), count - first);
    if (improving === 0) {
      for (let index = first; index < end && memoised; index++) failed[shop.candidates[index]] = 1;
      continue;
    }
    const lane = ctz(improving);
    v128.store(HEADS, best);
    reportBestOf(lane, shop.candidates[first + lane], timeAt(HEADS, lane));
    return first + lane;
  }
  return -1;
}
