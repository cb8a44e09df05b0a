// A row holds one vector for each column. Offsets into a row are in bytes.
import { prepareSingleInsertions } from "./insert";
import { LANES, later, plus, setTime, splat, VECTOR } from "./lanes";
import { prepareMemo } from "./memo";
import { allocate, columns, doubled, input, jobs } from "./shop";

/** These two rows have fixed addresses, which saves the hot loops a register each. They hold 256 columns. */
const FIXED_ROW = 256 * 16;
/** The time at which each column is free, after the jobs so far. */
export const HEADS: usize = memory.data(FIXED_ROW, 16);
/** Times that differ between the lanes. */
export const MIXED: usize = memory.data(FIXED_ROW, 16);

export let rowSize: usize = 0;
/** Where the two workers' columns start and end in a row. */
export let doubledFrom: usize = 0;
export let doubledTo: usize = 0;

/** A row for each position: the longest path from each column there to the end. */
export let tailsAt: usize = 0;
export let spareAt: usize = 0;
/** Two vectors for each position. */
export let pairsAt: usize = 0;
/** i32 jobs by position, without the one that moves. */
export let othersAt: usize = 0;
export let laneNumbersAt: usize = 0;
export let laneJobsAt: usize = 0;
let timesAt: usize = 0;

export function prepareInsertions(): void {
  rowSize = <usize>columns * VECTOR;
  doubledFrom = <usize>doubled * VECTOR;
  doubledTo = doubledFrom + 2 * VECTOR;
  spareAt = allocate(rowSize);
  laneNumbersAt = allocate(VECTOR);
  laneJobsAt = allocate(VECTOR);
  othersAt = allocate(jobs * 4);
  pairsAt = allocate(<usize>(jobs + 2) * 2 * VECTOR);
  timesAt = allocate(<usize>(jobs + 1) * rowSize);
  // One more job has no times, and pads a sequence of odd length.
  clear(timesOf(jobs));
  tailsAt = allocate(<usize>(jobs + 2) * rowSize);
  prepareSingleInsertions();
  prepareMemo();
  for (let lane = 0; lane < LANES; lane++) setTime(laneNumbersAt, lane, <Time>lane);
  for (let job = 0; job < jobs; job++) {
    for (let column = 0; column < columns; column++) {
      v128.store(timesOf(job) + <usize>column * VECTOR, splat(<Time>input(job, column)));
    }
  }
}

/** The row of a job's times, the same in all lanes. */
// @inline
export function timesOf(job: i32): usize {
  return timesAt + <usize>job * rowSize;
}

// @inline
export function pairAt(position: i32): usize {
  return pairsAt + <usize>position * 2 * VECTOR;
}

// @inline
export function clear(row: usize): void {
  const end = row + rowSize;
  for (let at = row; at < end; at += VECTOR) v128.store(at, splat(0));
}

/** Sends a job that is ready at `ready` through some columns of the heads, and returns when it leaves the last. */
// @inline
export function advance(times: usize, from: usize, to: usize, ready: v128): v128 {
  let end = ready;
  for (let column = from; column < to; column += VECTOR) {
    end = plus(later(end, v128.load(column, HEADS)), v128.load(times + column));
    v128.store(column, end, HEADS);
  }
  return end;
}
