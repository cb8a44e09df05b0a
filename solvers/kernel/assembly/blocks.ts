// Heads and tails of a schedule in which jobs may pass, without one job in each lane.
// The schedule is a list of blocks: a job's operations on a run of columns. See `passing-sequence.ts`.
import { later, plus, splat, VECTOR } from "./lanes";
import { clear, doubledFrom, prepareInsertions, rowSize, timesOf } from "./rows";
import { allocate, doubled, jobAt, jobs, workersAt } from "./shop";
import { lanesKeeping } from "./tails";

/** i32 blocks: the job, the first column and the one after the last, in 16, 8 and 8 bits. */
export let blocksAt: usize = 0;
/** A row for each position between blocks. */
let headRowsAt: usize = 0;
let tailRowsAt: usize = 0;
/** By job: the time so far of its blocks, forwards and backwards. */
let carriedAt: usize = 0;
/** A row for each worker, with all bits set except in the other's column. */
let usedAt: usize = 0;

export function prepareBlocks(capacity: i32): void {
  prepareInsertions();
  blocksAt = allocate(capacity * 4);
  headRowsAt = allocate(<usize>(capacity + 1) * rowSize);
  tailRowsAt = allocate(<usize>(capacity + 1) * rowSize);
  carriedAt = allocate(<usize>jobs * VECTOR);
  usedAt = allocate(2 * rowSize);
  memory.fill(usedAt, 0xff, 2 * rowSize);
  if (doubled < 0) return;
  v128.store(usedAt + doubledFrom + VECTOR, splat(0));
  v128.store(usedAt + rowSize + doubledFrom, splat(0));
}

// @inline
export function headsBefore(position: i32): usize {
  return headRowsAt + <usize>position * rowSize;
}

// @inline
export function tailsAfter(position: i32): usize {
  return tailRowsAt + <usize>position * rowSize;
}

// @inline
export function usedBy(worker: i32): usize {
  return usedAt + <usize>worker * rowSize;
}

// @inline
export function jobOf(block: i32): i32 {
  return block >> 16;
}

/** As offsets into a row. */
// @inline
export function startOf(block: i32): usize {
  return <usize>((block >> 8) & 0xff) * VECTOR;
}

// @inline
export function endOf(block: i32): usize {
  return <usize>(block & 0xff) * VECTOR;
}

// @inline
export function usedIn(block: i32): usize {
  return usedBy(load<u8>(workersAt + jobOf(block)));
}

/** `masked` is a constant wherever this is inlined, so a shop without a doubled machine pays nothing for it. */
// @inline
export function where(masked: bool, used: usize, values: v128): v128 {
  return masked ? v128.and(values, v128.load(used)) : values;
}

/** Makes the row `target` from `source` and one block, in either direction. */
// @inline
function extend(source: usize, target: usize, block: i32, backward: bool, masked: bool): void {
  const size = rowSize;
  const from = startOf(block);
  const to = endOf(block);
  const times = timesOf(jobOf(block));
  const used = usedIn(block);
  const kept = lanesKeeping(jobOf(block));
  const carried = carriedAt + <usize>jobOf(block) * VECTOR;
  for (let column: usize = 0; column < from; column += VECTOR) v128.store(target + column, v128.load(source + column));
  for (let column = to; column < size; column += VECTOR) v128.store(target + column, v128.load(source + column));
  let time = (backward ? to === size : from === 0) ? splat(0) : v128.load(carried);
  const step = backward ? -VECTOR : VECTOR;
  const last = backward ? from - VECTOR : to;
  for (let column = backward ? to - VECTOR : from; column !== last; column += step) {
    const free = v128.load(source + column);
    time = plus(
      later(time, where(masked, used + column, free)),
      where(masked, used + column, v128.load(times + column)),
    );
    v128.store(target + column, later(free, where(masked, used + column, v128.and(time, kept))));
  }
  v128.store(carried, time);
}

// @inline
function fillRows(count: i32, masked: bool): void {
  clear(headsBefore(0));
  clear(tailsAfter(count));
  for (let at = 0; at < count; at++) extend(headsBefore(at), headsBefore(at + 1), jobAt(blocksAt, at), false, masked);
  for (let at = count - 1; at >= 0; at--) extend(tailsAfter(at + 1), tailsAfter(at), jobAt(blocksAt, at), true, masked);
}

/** Returns each lane's makespan without its job. */
export function computeRows(count: i32): v128 {
  if (doubled < 0) fillRows(count, false);
  else fillRows(count, true);
  let makespan = splat(0);
  for (let column: usize = 0; column < rowSize; column += VECTOR)
    makespan = later(makespan, v128.load(headsBefore(count) + column));
  return makespan;
}
