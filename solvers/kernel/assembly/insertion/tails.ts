// The tails of the sequence without one job in each lane.
// A lane takes its job out by masking its times to zero, since such a job delays no other.
import { later, plus, splat, VECTOR } from "../lanes";
import { shop } from "../shop";
import { clear, LANE_JOBS, rows, timesOf } from "./rows";

// @inline
export function lanesKeeping(job: i32): v128 {
  return v128.ne<Time>(v128.load(LANE_JOBS), splat(<Time>job));
}

// @inline
export function columnOfWorker(job: i32): usize {
  return rows.doubledFrom + <usize>shop.workers[job] * VECTOR;
}

/** Fills some columns of a row of tails from the next row, backwards. */
// @inline
function retreat(tails: usize, times: usize, kept: v128, from: usize, to: usize, after: v128): v128 {
  const next = tails + rows.size;
  let tail = after;
  for (let column = to; column > from; ) {
    column -= VECTOR;
    tail = plus(later(tail, v128.load(next + column)), v128.and(v128.load(times + column), kept));
    v128.store(tails + column, tail);
  }
  return tail;
}

/** Two rows at a time, which halves the loads and lets their chains of additions overlap. */
export function computeTails(length: i32): void {
  const size = rows.size;
  clear(rows.tails + <usize>(length + (length & 1)) * size);
  for (let position = (length - 1) & ~1; position >= 0; position -= 2) {
    const upper = rows.tails + <usize>position * size;
    const lower = upper + size;
    const next = lower + size;
    const upperJob = shop.sequence[position];
    const lowerJob = jobOrBlank(position + 1, length);
    const upperTimes = timesOf(upperJob);
    const lowerTimes = timesOf(lowerJob);
    const upperKept = lanesKeeping(upperJob);
    const lowerKept = lanesKeeping(lowerJob);
    let upperTail = splat(0);
    let lowerTail = splat(0);
    let column = size;
    do {
      column -= VECTOR;
      lowerTail = plus(later(lowerTail, v128.load(next + column)), v128.and(v128.load(lowerTimes + column), lowerKept));
      upperTail = plus(later(upperTail, lowerTail), v128.and(v128.load(upperTimes + column), upperKept));
      v128.store(lower + column, lowerTail);
      v128.store(upper + column, upperTail);
    } while (column > 0);
  }
}

export function computeTailsWithWorkers(length: i32): void {
  let tails = rows.tails + <usize>length * rows.size;
  clear(tails);
  for (let position = length - 1; position >= 0; position--) {
    tails -= rows.size;
    const job = shop.sequence[position];
    const times = timesOf(job);
    const kept = lanesKeeping(job);
    const own = columnOfWorker(job);
    const other = rows.doubledFrom + rows.doubledTo - VECTOR - own;
    const after = retreat(tails, times, kept, rows.doubledTo, rows.size, splat(0));
    const tail = plus(later(after, v128.load(tails + rows.size + own)), v128.and(v128.load(times + own), kept));
    v128.store(tails + own, tail);
    v128.store(tails + other, v128.load(tails + rows.size + other));
    retreat(tails, times, kept, 0, rows.doubledFrom, tail);
  }
}

// @inline
export function jobOrBlank(position: i32, length: i32): i32 {
  return position < length ? shop.sequence[position] : shop.jobs;
}
