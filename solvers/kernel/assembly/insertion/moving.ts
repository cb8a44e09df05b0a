// The jobs that move where jobs may pass, one in each lane, and their straight insertions between two blocks.
import { later, oddLanes, plus, setTime, splat, TIME, VECTOR } from "../lanes";
import { allocate } from "../memory";
import { shop, workerOf } from "../shop";
import { hasRowsByJob, headsBefore, skipsColumn, tailsAfter } from "./blocks";
import { LANE_TIMES, rows } from "./rows";
import { gather } from "./shift";

@unmanaged
class MovingJobs {
  beyondAnyPath: v128;
  /** Their times with either worker at the free pair: the doubled machine at which they may change workers. */
  firstTimes: v128;
  secondTimes: v128;
  /** Where the free pair starts in a row. Without one, that is the row's end. */
  pair: usize;
  /** A row with all bits set, except in the columns that a lane's job does not use. */
  used: usize;
  /** A vector for each position, with all bits set in the lanes that have the second worker there. */
  workers: usize;
}
export const moving = changetype<MovingJobs>(memory.data(offsetof<MovingJobs>(), 16));

export function prepareMoving(capacity: i32, beyondAnyPath: f64): void {
  moving.used = allocate(rows.size);
  memory.fill(moving.used, 0xff, rows.size);
  moving.workers = allocate(<usize>(capacity + 1) * VECTOR);
  moving.beyondAnyPath = splat(<Time>beyondAnyPath);
}

// @inline
function markUnused(column: i32, lane: i32): void {
  memory.fill(moving.used + <usize>column * VECTOR + <usize>lane * TIME, 0, TIME);
  setTime(LANE_TIMES + <usize>column * VECTOR, lane, 0);
}

/** Puts candidates into the lanes, each into two if `shift` is 1. Except at `freePair`, they keep their workers. */
export function gatherMoving(first: i32, lanes: i32, shift: i32, freePair: i32): void {
  gather(first, lanes, shift);
  if (hasRowsByJob()) memory.fill(moving.used, 0xff, rows.size);
  for (let lane = 0; lane < lanes && hasRowsByJob(); lane++) {
    const job = shop.candidates[first + (lane >> shift)];
    for (let column = 0; column < shop.columns && shop.hasSkips; column++) {
      if (skipsColumn(job, column)) markUnused(column, lane);
    }
    for (let pair = 0; pair < shop.pairs; pair++) {
      if (pair !== freePair) markUnused(shop.pairColumns[pair] + 1 - workerOf(job, pair), lane);
    }
  }
  moving.pair = shop.pairs > 0 ? <usize>shop.pairColumns[freePair] * VECTOR : rows.size;
  moving.firstTimes = v128.load(moving.pair, LANE_TIMES);
  moving.secondTimes = v128.load(moving.pair + VECTOR, LANE_TIMES);
}

// @inline
export function workersAt(position: i32): usize {
  return moving.workers + <usize>position * VECTOR;
}

/** Sets a row to zero at the free pair, in each lane for the worker whom its job does not have. */
// @inline
export function clearOtherWorker(row: usize, hasSecond: v128): void {
  const first = row + moving.pair;
  v128.store(first, v128.andnot(v128.load(first), hasSecond));
  v128.store(first + VECTOR, v128.and(v128.load(first + VECTOR), hasSecond));
}

// @inline
function clearUnused(row: usize): void {
  for (let column: usize = 0, size = rows.size; column < size; column += VECTOR)
    v128.store(row + column, v128.and(v128.load(row + column), v128.load(moving.used + column)));
}

/**
 * The longest path through the job, if it goes straight to this position. It takes the worker with whom that is shorter,
 * unless it has a lane for each. The heads and tails of the columns that it does not use are left at zero, so that they
 * hold up no path.
 */
// @inline
export function tryStraight(position: i32, hasTwoLanes: bool): v128 {
  const heads = headsBefore(position);
  const tails = tailsAfter(position);
  const pair = moving.pair;
  if (hasRowsByJob()) {
    clearUnused(heads);
    clearUnused(tails);
  }
  let end = splat(0);
  let longest = splat(0);
  for (let column: usize = 0; column < pair; column += VECTOR) {
    end = plus(later(end, v128.load(heads + column)), v128.load(column, LANE_TIMES));
    longest = later(longest, plus(end, v128.load(tails + column)));
  }
  if (pair === rows.size) return longest;
  let tail = splat(0);
  for (let column = rows.size - VECTOR; column > pair + VECTOR; column -= VECTOR) {
    tail = plus(later(tail, v128.load(tails + column)), v128.load(column, LANE_TIMES));
    longest = later(longest, plus(tail, v128.load(heads + column)));
  }
  const viaFirst = plus(around(pair, heads, tails, end, tail), moving.firstTimes);
  const viaSecond = plus(around(pair + VECTOR, heads, tails, end, tail), moving.secondTimes);
  const hasSecond = hasTwoLanes ? oddLanes() : v128.lt<Time>(viaSecond, viaFirst);
  v128.store(workersAt(position), hasSecond);
  clearOtherWorker(heads, hasSecond);
  clearOtherWorker(tails, hasSecond);
  return later(longest, v128.bitselect(viaSecond, viaFirst, hasSecond));
}

/** The longest path through the job's operation on a column, without that operation's own time. */
// @inline
function around(column: usize, heads: usize, tails: usize, arrival: v128, tail: v128): v128 {
  return plus(later(arrival, v128.load(heads + column)), later(tail, v128.load(tails + column)));
}
