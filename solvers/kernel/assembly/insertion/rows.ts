// A row holds one vector for each column. Offsets into a row are in bytes.
import { View } from "../../layout";
import { LANES, later, plus, splat, VECTOR } from "../lanes";
import { allocate, allocateList, allocateView, List } from "../memory";
import { input, shop } from "../shop";
import { prepareSingleInsertions } from "./insert";
import { prepareMemo } from "./memo";

/**
 * Rows at fixed addresses save the hot loops a register each. They hold any shop's columns, and are
 * not 4 KiB long, since a processor takes addresses that far apart for the same one at first.
 */
const FIXED_ROW = 336 * <i32>VECTOR;
/** The time at which each column is free, after the jobs so far. */
export const HEADS: usize = memory.data(FIXED_ROW, 16);
/** Times that differ between the lanes. */
export const LANE_TIMES: usize = memory.data(FIXED_ROW, 16);

/** The job that each lane moves. */
export const LANE_JOBS: usize = memory.data(<i32>VECTOR, 16);

@unmanaged
class Rows {
  size: usize;
  /** Where the two workers' columns start and end in a row. */
  doubledFrom: usize;
  doubledTo: usize;
  /** A row for each job. */
  times: usize;
  /** A row for each position: the longest path from each column there to the end. */
  tails: usize;
  /** Two rows for the use of `positions.ts`. */
  spare: usize;
  mixed: usize;
  /** Two vectors for each position: its makespan with either worker, or its release and its tail. */
  pairs: usize;
  /** Jobs by position, without the one that moves. */
  others: List<i32>;
}
export const rows = changetype<Rows>(memory.data(offsetof<Rows>(), 16));

export function prepareInsertions(): void {
  rows.size = <usize>shop.columns * VECTOR;
  rows.doubledFrom = <usize>shop.doubled * VECTOR;
  rows.doubledTo = rows.doubledFrom + 2 * VECTOR;
  rows.spare = allocate(rows.size);
  rows.mixed = allocate(rows.size);
  rows.others = allocateList<i32>(shop.jobs);
  rows.pairs = changetype<usize>(allocateView<Time>(View.ReleasesAndTails, (shop.jobs + 2) * 2 * LANES));
  rows.times = allocate(<usize>(shop.jobs + 1) * rows.size);
  // One more job has no times, and pads a sequence of odd length.
  clear(timesOf(shop.jobs));
  rows.tails = allocate(<usize>(shop.jobs + 2) * rows.size);
  prepareSingleInsertions();
  prepareMemo();
  for (let job = 0; job < shop.jobs; job++) {
    for (let column = 0; column < shop.columns; column++) {
      v128.store(timesOf(job) + <usize>column * VECTOR, splat(<Time>input(job, column)));
    }
  }
}

/** The row of a job's times, the same in all lanes. */
// @inline
export function timesOf(job: i32): usize {
  return rows.times + <usize>job * rows.size;
}

// @inline
export function pairAt(position: i32): usize {
  return rows.pairs + <usize>position * 2 * VECTOR;
}

// @inline
export function clear(row: usize): void {
  const end = row + rows.size;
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
