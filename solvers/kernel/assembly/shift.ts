// Taillard's insertion for one job in each lane, while all other jobs keep their workers.
// A lane takes its job out of the sequence by masking its times to zero, since such a job delays no other.
import { earlier, LANES, lanesBelow, later, plus, setTime, splat, TIME, Time, timeAt, VECTOR } from "./lanes";
import { clear, doubledFrom, doubledTo, headsAt, laneJobsAt, mixedAt, pairAt, rowSize, tailsAt, timesOf } from "./rows";
import { candidatesAt, doubled, jobAt, report, sequenceAt, workersAt } from "./shop";

/** Puts each lane's job into `laneJobsAt`, and its times into `mixedAt`. */
function gather(first: i32, count: i32): void {
  const size = rowSize;
  for (let lane = 0; lane < count; lane++) {
    const job = jobAt(candidatesAt, first + lane);
    const times = timesOf(job);
    const mixed = mixedAt + <usize>lane * TIME;
    setTime(laneJobsAt, lane, <Time>job);
    for (let column: usize = 0; column < size; column += VECTOR)
      store<Time>(mixed + column, load<Time>(times + column));
  }
}

// @inline
function lanesKeeping(job: i32): v128 {
  return v128.ne<Time>(v128.load(laneJobsAt), splat(<Time>job));
}

// @inline
function columnOfWorker(job: i32): usize {
  return doubledFrom + <usize>load<u8>(workersAt + job) * VECTOR;
}

/** Fills some columns of a row of tails from the next row, backwards. */
// @inline
function retreat(tails: usize, times: usize, kept: v128, from: usize, to: usize, after: v128): v128 {
  const next = tails + rowSize;
  let tail = after;
  for (let column = to; column > from; ) {
    column -= VECTOR;
    tail = plus(later(tail, v128.load(next + column)), v128.and(v128.load(times + column), kept));
    v128.store(tails + column, tail);
  }
  return tail;
}

function computeTails(length: i32): void {
  let tails = tailsAt + <usize>length * rowSize;
  clear(tails);
  for (let position = length - 1; position >= 0; position--) {
    tails -= rowSize;
    const job = jobAt(sequenceAt, position);
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    if (doubled < 0) {
      retreat(tails, times, kept, 0, rowSize, splat(0));
      continue;
    }
    const own = columnOfWorker(job);
    const other = doubledFrom + doubledTo - VECTOR - own;
    const after = retreat(tails, times, kept, doubledTo, rowSize, splat(0));
    const tail = plus(later(after, v128.load(tails + rowSize + own)), v128.and(v128.load(times + own), kept));
    v128.store(tails + own, tail);
    v128.store(tails + other, v128.load(tails + rowSize + other));
    retreat(tails, times, kept, 0, doubledFrom, tail);
  }
}

/** With no doubled machine: stores the makespans of every position, and returns the least. */
function tryPositions(length: i32): v128 {
  const heads = headsAt;
  const mixed = mixedAt;
  const size = rowSize;
  let best = splat(0);
  for (let position = 0, tails = tailsAt; position <= length; position++, tails += size) {
    // No job follows the last position, so any will do.
    const job = position < length ? jobAt(sequenceAt, position) : 0;
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    let insertedEnd = splat(0);
    let end = splat(0);
    let makespan = splat(0);
    for (let column: usize = 0; column < size; column += VECTOR) {
      const head = v128.load(heads + column);
      insertedEnd = plus(later(insertedEnd, head), v128.load(mixed + column));
      makespan = later(makespan, plus(insertedEnd, v128.load(tails + column)));
      end = plus(later(end, head), v128.and(v128.load(times + column), kept));
      v128.store(heads + column, end);
    }
    v128.store(pairAt(position), makespan);
    v128.store(pairAt(position), makespan, 16);
    best = position === 0 ? makespan : earlier(best, makespan);
  }
  return best;
}

/** The same for both workers. Paths are joined at the doubled machine, so the two share all other columns. */
function tryPositionsAndWorkers(length: i32): v128 {
  const heads = headsAt;
  const mixed = mixedAt;
  const size = rowSize;
  const from = doubledFrom;
  const to = doubledTo;
  let best = splat(0);
  for (let position = 0, tails = tailsAt; position <= length; position++, tails += size) {
    const job = position < length ? jobAt(sequenceAt, position) : 0;
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    let arrival = splat(0);
    let end = splat(0);
    let bypass = splat(0);
    for (let column: usize = 0; column < from; column += VECTOR) {
      const head = v128.load(heads + column);
      arrival = plus(later(arrival, head), v128.load(mixed + column));
      bypass = later(bypass, plus(arrival, v128.load(tails + column)));
      end = plus(later(end, head), v128.and(v128.load(times + column), kept));
      v128.store(heads + column, end);
    }
    let rest = splat(0);
    for (let column = size; column > to; ) {
      column -= VECTOR;
      rest = plus(later(rest, v128.load(tails + column)), v128.load(mixed + column));
      bypass = later(bypass, plus(rest, v128.load(heads + column)));
    }
    const firstHead = v128.load(heads + from);
    const secondHead = v128.load(heads + from, 16);
    const firstTail = v128.load(tails + from);
    const secondTail = v128.load(tails + from, 16);
    const viaFirst = plus(plus(later(arrival, firstHead), v128.load(mixed + from)), later(rest, firstTail));
    const viaSecond = plus(plus(later(arrival, secondHead), v128.load(mixed + from, 16)), later(rest, secondTail));
    const withFirst = later(bypass, later(viaFirst, plus(secondHead, secondTail)));
    const withSecond = later(bypass, later(viaSecond, plus(firstHead, firstTail)));
    v128.store(pairAt(position), withFirst);
    v128.store(pairAt(position), withSecond, 16);
    best = earlier(position === 0 ? withFirst : earlier(best, withFirst), withSecond);

    const own = columnOfWorker(job);
    end = plus(later(end, v128.load(heads + own)), v128.and(v128.load(times + own), kept));
    v128.store(heads + own, end);
    for (let column = to; column < size; column += VECTOR) {
      end = plus(later(end, v128.load(heads + column)), v128.and(v128.load(times + column), kept));
      v128.store(heads + column, end);
    }
  }
  return best;
}

function reportBestOf(lane: i32, job: i32, makespan: Time): void {
  let ownRowsPassed = 0;
  for (let position = 0; ; position++) {
    const withFirst = timeAt(pairAt(position), lane) === makespan;
    if (withFirst || timeAt(pairAt(position) + VECTOR, lane) === makespan) {
      report(<f64>makespan, position - ownRowsPassed, withFirst ? 0 : 1);
      return;
    }
    if (jobAt(sequenceAt, position) === job) ownRowsPassed = 1;
  }
}

/**
 * Finds the first candidate whose best position gives a makespan below `limit`, and returns its index, or −1.
 * Reports that makespan, the position among the other jobs, and the worker. Ties go to the first of each.
 */
export function shiftKeepingWorkers(length: i32, count: i32, limit: f64): i32 {
  for (let first = 0; first < count; first += LANES) {
    gather(first, min(LANES, count - first));
    computeTails(length);
    clear(headsAt);
    const best = doubled < 0 ? tryPositions(length) : tryPositionsAndWorkers(length);
    const improving = lanesBelow(best, splat(<Time>limit), count - first);
    if (improving === 0) continue;
    const lane = ctz(improving);
    v128.store(headsAt, best);
    reportBestOf(lane, jobAt(candidatesAt, first + lane), timeAt(headsAt, lane));
    return first + lane;
  }
  return -1;
}

export function makespanKeepingWorkers(length: i32): f64 {
  // No job has this number.
  v128.store(laneJobsAt, splat(<Time>0xffff));
  computeTails(length);
  return <f64>max(load<Time>(tailsAt), doubled === 0 ? load<Time>(tailsAt + VECTOR) : <Time>0);
}
