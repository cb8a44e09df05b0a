// Heads and tails of a schedule in which jobs may pass, without one job in each lane.
// The schedule is a list of blocks: a job's operations on a run of columns. See `../../block-sequence.ts`.
import { endOf, jobOf, startOf, View } from "../../layout";
import { later, plus, splat, VECTOR } from "../lanes";
import { allocate, allocateView, List } from "../memory";
import { shop, workerOf } from "../shop";
import { clear, prepareInsertions, rows, timesOf } from "./rows";
import { lanesKeeping } from "./tails";

@unmanaged
class BlockSchedule {
  blocks: List<i32>;
  /** A row for each position between blocks. */
  heads: usize;
  tails: usize;
  /** The rows of heads before the first block, and of tails after the last. They are zero unless the blocks are a window. */
  firstHeads: usize;
  lastTails: usize;
  /** A vector for each job: the time so far of its blocks, forwards or backwards. */
  carried: usize;
  /** Rows with all bits set, except in the columns of the workers whom a job does not have, and of the machines that it skips. See `usedIn`. */
  used: usize;
}
export const schedule = changetype<BlockSchedule>(memory.data(offsetof<BlockSchedule>(), 16));

// @inline
export function hasRowsByJob(): bool {
  return shop.pairs > 1 || shop.hasSkips;
}

// @inline
export function skipsColumn(job: i32, column: i32): bool {
  return shop.hasSkips && shop.skips[column * shop.jobs + job] !== 0;
}

export function prepareBlocks(capacity: i32): void {
  prepareInsertions();
  schedule.blocks = allocateView<i32>(View.Blocks, capacity);
  schedule.heads = allocate(<usize>(capacity + 1) * rows.size);
  schedule.tails = allocate(<usize>(capacity + 1) * rows.size);
  schedule.firstHeads = allocate(rows.size);
  schedule.lastTails = allocate(rows.size);
  leaveWindow();
  schedule.carried = allocate(<usize>shop.jobs * VECTOR);
  const usedSize = <usize>select<i32>(shop.jobs, 2, hasRowsByJob()) * rows.size;
  schedule.used = allocate(usedSize);
  memory.fill(schedule.used, 0xff, usedSize);
  if (shop.doubled < 0 || hasRowsByJob()) return;
  v128.store(schedule.used + rows.doubledFrom + VECTOR, splat(0));
  v128.store(schedule.used + rows.size + rows.doubledFrom, splat(0));
}

// @inline
export function headsBefore(position: i32): usize {
  return schedule.heads + <usize>position * rows.size;
}

// @inline
export function tailsAfter(position: i32): usize {
  return schedule.tails + <usize>position * rows.size;
}

// @inline
export function carriedBy(block: i32): usize {
  return schedule.carried + <usize>jobOf(block) * VECTOR;
}

/** With one doubled machine there is a row for each worker, and with several, or with skips, a row for each job. */
// @inline
export function usedIn(block: i32): usize {
  const job = jobOf(block);
  return schedule.used + <usize>select<i32>(job, shop.workers[job], hasRowsByJob()) * rows.size;
}

/** Brings the rows of `usedIn` in line with the split. */
export function markUsedColumns(): void {
  for (let pair = 0; pair < shop.pairs && hasRowsByJob(); pair++) {
    for (
      let job = 0, at = schedule.used + <usize>shop.pairColumns[pair] * VECTOR;
      job < shop.jobs;
      job++, at += rows.size
    ) {
      const ofSecond = i32x4.splat(-workerOf(job, pair));
      v128.store(at, v128.not(ofSecond));
      v128.store(at + VECTOR, ofSecond);
    }
  }
  for (let job = 0; job < shop.jobs && shop.hasSkips; job++) {
    for (let column = 0, at = schedule.used + <usize>job * rows.size; column < shop.columns; column++, at += VECTOR) {
      if (skipsColumn(job, column)) v128.store(at, splat(0));
    }
  }
}

// @inline
function copyColumns(target: usize, source: usize, from: usize, to: usize): void {
  for (let column = from; column < to; column += VECTOR) v128.store(target + column, v128.load(source + column));
}

/** Makes the row `target` from `source` and one block, in either direction. */
// @inline
function extend(source: usize, target: usize, block: i32, backward: bool): void {
  const size = rows.size;
  const from = <usize>startOf(block) * VECTOR;
  const to = <usize>endOf(block) * VECTOR;
  const times = timesOf(jobOf(block));
  const used = usedIn(block);
  const kept = lanesKeeping(jobOf(block));
  const carried = carriedBy(block);
  copyColumns(target, source, 0, from);
  copyColumns(target, source, to, size);
  let time = (backward ? to === size : from === 0) ? splat(0) : v128.load(carried);
  let column = backward ? to - VECTOR : from;
  const last = backward ? from - VECTOR : to;
  // If a loop may not run at all, V8 moves its constants into it, and computes them in each turn. So hot loops test last.
  do {
    const free = v128.load(source + column);
    const mask = v128.and(v128.load(used + column), kept);
    time = plus(later(time, v128.and(mask, free)), v128.and(mask, v128.load(times + column)));
    v128.store(target + column, later(free, v128.and(mask, time)));
    column += backward ? -VECTOR : VECTOR;
  } while (column !== last);
  v128.store(carried, time);
}

export function computeBlockTails(count: i32): void {
  copyColumns(tailsAfter(count), schedule.lastTails, 0, rows.size);
  for (let at = count - 1; at >= 0; at--) extend(tailsAfter(at + 1), tailsAfter(at), schedule.blocks[at], true);
}

/** Returns each lane's makespan without its job. */
export function computeBlockHeads(count: i32): v128 {
  copyColumns(headsBefore(0), schedule.firstHeads, 0, rows.size);
  for (let at = 0; at < count; at++) extend(headsBefore(at), headsBefore(at + 1), schedule.blocks[at], false);
  let makespan = splat(0);
  for (let column: usize = 0; column < rows.size; column += VECTOR)
    makespan = later(makespan, plus(v128.load(headsBefore(count) + column), v128.load(schedule.lastTails + column)));
  return makespan;
}

/** From now on, the blocks stand for those from `from` up to `to` of the schedule whose makespan was computed last. */
export function enterWindow(from: i32, to: i32, count: i32): void {
  computeBlockTails(count);
  copyColumns(schedule.firstHeads, headsBefore(from), 0, rows.size);
  copyColumns(schedule.lastTails, tailsAfter(to), 0, rows.size);
}

export function leaveWindow(): void {
  clear(schedule.firstHeads);
  clear(schedule.lastTails);
}
