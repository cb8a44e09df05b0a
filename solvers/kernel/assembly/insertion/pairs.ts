// Taillard's insertion where several machines are doubled, for one job in each lane. All other jobs keep their workers.
//
// The job need not try every choice of workers. It stays below a limit if, on each machine, its end plus the tail of its
// column does. Of the workers with whom that holds, the one who ends it first is best for all later machines. So one pass
// through the machines tells exactly whether a position can stay below the limit, and lowering that finds its best.
import { LANES, lanesBelow, later, plus, setTime, splat, timeAt, VECTOR } from "../lanes";
import { reportInsertion, shop, workerOf } from "../shop";
import { clear, HEADS, LANE_JOBS, LANE_TIMES, rows, timesOf } from "./rows";
import { gather } from "./shift";
import { jobOrBlank, lanesKeeping } from "./tails";

// @inline
function pairAtOffset(column: usize): i32 {
  return shop.pairOf[<i32>(column / VECTOR)];
}

/** Without each lane's job, which changes no column there. Returns the makespans of those sequences. */
function computeTails(length: i32): v128 {
  const size = rows.size;
  let tails = rows.tails + <usize>length * size;
  clear(tails);
  for (let position = length - 1; position >= 0; position--) {
    const next = tails;
    tails -= size;
    const job = shop.sequence[position];
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    let tail = splat(0);
    for (let column = size; column > 0; ) {
      column -= VECTOR;
      let own = column;
      const pair = pairAtOffset(column);
      if (pair >= 0) {
        column -= VECTOR;
        own = column + <usize>workerOf(job, pair) * VECTOR;
        const other = column + column + VECTOR - own;
        v128.store(tails + other, v128.load(next + other));
      }
      const before = v128.load(next + own);
      tail = plus(later(tail, before), v128.load(times + own));
      v128.store(tails + own, v128.bitselect(tail, before, kept));
    }
  }
  return later(v128.load(tails), v128.load(tails + <usize>i32(shop.doubled === 0) * VECTOR));
}

/** One bit for each lane whose job has a position at which all paths through it stay below `limit`. */
function lanesThatFit(length: i32, limit: v128): i32 {
  const size = rows.size;
  let fitting = 0;
  clear(HEADS);
  for (let position = 0, tails = rows.tails; position <= length; position++, tails += size) {
    const job = jobOrBlank(position, length);
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    let inserted = splat(0);
    let longest = splat(0);
    let end = splat(0);
    for (let column: usize = 0; column < size; column += VECTOR) {
      let own = column;
      const pair = pairAtOffset(column);
      const first = plus(later(inserted, v128.load(column, HEADS)), v128.load(column, LANE_TIMES));
      const viaFirst = plus(first, v128.load(tails + column));
      if (pair < 0) {
        inserted = first;
        longest = later(longest, viaFirst);
      } else {
        // The blank job after the last has no worker, and any will do.
        own += <usize>workerOf(min(job, shop.jobs - 1), pair) * VECTOR;
        column += VECTOR;
        const second = plus(later(inserted, v128.load(column, HEADS)), v128.load(column, LANE_TIMES));
        const viaSecond = plus(second, v128.load(tails + column));
        const firstIsWorse = v128.or(v128.ge<Time>(viaFirst, limit), v128.lt<Time>(second, first));
        const toSecond = v128.and(v128.lt<Time>(viaSecond, limit), firstIsWorse);
        inserted = v128.bitselect(second, first, toSecond);
        longest = later(longest, v128.bitselect(viaSecond, viaFirst, toSecond));
      }
      const head = v128.load(own, HEADS);
      end = plus(later(end, head), v128.load(times + own));
      v128.store(own, v128.bitselect(end, head, kept), HEADS);
    }
    fitting |= lanesBelow(longest, limit, LANES);
  }
  return fitting;
}

/** The same pass for one job. If it stays below `limit`, returns its longest path, and else `limit`. */
// @inline
function longestPathOf(job: i32, tails: usize, lane: i32, limit: Time, keepWorkers: bool): Time {
  const times = timesOf(job);
  let end: Time = 0;
  let longest: Time = 0;
  for (let column: usize = 0, size = rows.size; column < size; column += VECTOR) {
    const arrival = end;
    end = max(arrival, load<Time>(column, HEADS)) + load<Time>(times + column);
    let path = <Time>(end + timeAt(tails + column, lane));
    const pair = pairAtOffset(column);
    if (pair >= 0) {
      column += VECTOR;
      const second = <Time>(max(arrival, load<Time>(column, HEADS)) + load<Time>(times + column));
      const viaSecond = <Time>(second + timeAt(tails + column, lane));
      const toSecond = i32(viaSecond < limit) & (i32(path >= limit) | i32(second < end));
      end = select<Time>(second, end, toSecond);
      path = select<Time>(viaSecond, path, toSecond);
      if (keepWorkers) shop.workers[pair * shop.jobs + job] = <u8>toSecond;
    }
    if (path >= limit) return limit;
    longest = max(longest, path);
  }
  return longest;
}

/** Adds a job to the heads, in their first lane. */
// @inline
function follow(job: i32): void {
  const times = timesOf(job);
  let end: Time = 0;
  for (let column: usize = 0, size = rows.size; column < size; column += VECTOR) {
    const pair = pairAtOffset(column);
    const own = pair < 0 ? column : column + <usize>workerOf(job, pair) * VECTOR;
    end = max(end, load<Time>(own, HEADS)) + load<Time>(times + own);
    store<Time>(own, end, HEADS);
    column += <usize>i32(pair >= 0) * VECTOR;
  }
}

/** Gives a lane's job the position and the workers with the shortest longest path through it. */
function place(length: i32, lane: i32, without: Time, limit: Time): void {
  const job = <i32>timeAt(LANE_JOBS, lane);
  let best = limit;
  clear(HEADS);
  for (let position = 0, others = 0, tails = rows.tails; position <= length; position++, tails += rows.size) {
    const next = jobOrBlank(position, length);
    if (next === job) continue;
    while (longestPathOf(job, tails, lane, best, false) < best) {
      best = longestPathOf(job, tails, lane, best, true);
      reportInsertion(max(best, without), others, 0);
    }
    if (position < length) follow(next);
    others++;
  }
}

/** As `shiftKeepingWorkers`, but it writes the job's workers into the split. */
export function shiftAmongPairs(length: i32, count: i32, limit: f64): i32 {
  for (let first = 0; first < count; first += LANES) {
    gather(first, min(LANES, count - first), 0);
    const without = computeTails(length);
    let improving = lanesBelow(without, splat(<Time>limit), count - first);
    if (improving !== 0) improving &= lanesThatFit(length, splat(<Time>limit));
    if (improving === 0) continue;
    v128.store(HEADS, without);
    place(length, ctz(improving), timeAt(HEADS, ctz(improving)), <Time>limit);
    return first + ctz(improving);
  }
  return -1;
}

/** The same for a job that the sequence lacks. It always has a position below `limit`. */
export function insertAmongPairs(length: i32, job: i32, limit: f64): void {
  setTime(LANE_JOBS, 0, <Time>job);
  place(length, 0, v128.extract_lane<Time>(computeTails(length), 0), <Time>limit);
}

export function makespanAmongPairs(length: i32): f64 {
  setTime(LANE_JOBS, 0, <Time>shop.jobs);
  return <f64>v128.extract_lane<Time>(computeTails(length), 0);
}
