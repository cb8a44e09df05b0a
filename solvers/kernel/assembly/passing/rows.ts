// Heads and tails between the blocks of a schedule. See `../../block-sequence.ts`.
//
// A job ends on a column at the latest, over the columns up to that, of when one is free plus the job's times from there.
// With the job's remaining time added to each, that is a running maximum, which a few shifts of the lanes give. Its last
// value is the row's carry: the job's next block goes on from it.
import { endOf, jobOf, startOf } from "../../layout";
import { later, minus, plus, TIME, VECTOR } from "../lanes";
import { allocate, allocateList, List } from "../memory";
import { runningMax, runningMaxBackwards, spreadFirst, spreadLast } from "../scan";
import { routes, timeBefore, timeFrom, usedBy } from "./routes";

/** Heads count their blocks from the front, and tails from the back. Row 0 is zero unless the blocks are a window. */
@unmanaged
class Side {
  /** A row for each number of blocks. */
  rows: usize;
  /** How many blocks they are up to date for. */
  known: i32;
  /** The rows without the moving job. They hold beyond `shared` blocks. */
  rowsWithout: usize;
  shared: i32;
  /** By block: the row that its job's last block has made, or 0. */
  carryRows: List<i32>;
}
export const heads = changetype<Side>(memory.data(offsetof<Side>(), 16));
export const tails = changetype<Side>(memory.data(offsetof<Side>(), 16));

/** All bits are clear in the row before this address, and set in the row from it on. */
let step: usize = 0;

function prepareSide(side: Side, capacity: i32): void {
  side.rows = allocate(<usize>(capacity + 1) * routes.rowSize);
  side.rowsWithout = allocate(<usize>(capacity + 1) * routes.rowSize);
  side.carryRows = allocateList<i32>(capacity + 1);
  startFromZero(side);
}

export function prepareRows(capacity: i32): void {
  prepareSide(heads, capacity);
  prepareSide(tails, capacity);
  step = allocate(2 * routes.width) + routes.width;
  memory.fill(step - routes.width, 0, routes.width);
  memory.fill(step, 0xff, routes.width);
}

export function startFromZero(side: Side): void {
  memory.fill(side.rows, 0, routes.rowSize);
  side.known = 0;
}

export function startFromRow(side: Side, blocks: i32): void {
  memory.copy(side.rows, side.rows + <usize>blocks * routes.rowSize, routes.width);
  side.known = 0;
}

/** Without the moving job. */
// @inline
export function rowOf(side: Side, blocks: i32): usize {
  return select<usize>(side.rowsWithout, side.rows, blocks > side.shared) + <usize>blocks * routes.rowSize;
}

// @inline
export function carryOf(row: usize): v128 {
  return v128.load(row + routes.width);
}

/** Makes a side's rows for up to `last` blocks. Beyond `shared` blocks they lack the job. `blocks` points at the side's first. */
// @inline
export function fillRows(side: Side, blocks: usize, shared: i32, last: i32, job: i32, backward: bool): void {
  let index = min(side.known, shared);
  side.shared = shared;
  side.known = max(side.known, shared);
  let source = rowOf(side, index);
  for (; index < last; index++) {
    const block = load<i32>(blocks + <usize>(backward ? -index : index) * sizeof<i32>());
    const target = rowOf(side, index + 1);
    // A block on no columns leaves the row as it is.
    const others = select<i32>(0, block, jobOf(block) === job);
    extend(source, target, others, carryOf(rowOf(side, side.carryRows[index])), backward);
    source = target;
  }
}

// @inline
function extend(source: usize, target: usize, block: i32, carried: v128, backward: bool): void {
  const width = routes.width;
  const used = usedBy(jobOf(block));
  const fromStart = step - <usize>startOf(block) * TIME;
  const fromEnd = step - <usize>endOf(block) * TIME;
  // From either of two neighbours, the job's remaining time is with the column's own or without it.
  const remaining = backward ? timeBefore(jobOf(block)) : timeFrom(jobOf(block));
  let carry = carried;
  let at = backward ? width : 0;
  // If a loop may not run at all, V8 moves its constants into it, and computes them in each turn. So hot loops test last.
  do {
    if (backward) at -= VECTOR;
    const mask = v128.and(v128.andnot(v128.load(fromStart + at), v128.load(fromEnd + at)), v128.load(used + at));
    const free = v128.load(source + at);
    const sums = v128.load(remaining + at);
    const nextSums = v128.load(remaining + at, TIME);
    const own = v128.and(plus(free, backward ? nextSums : sums), mask);
    const latest = later(backward ? runningMaxBackwards(own) : runningMax(own), carry);
    const ends = minus(latest, backward ? sums : nextSums);
    v128.store(target + at, later(free, v128.and(ends, mask)));
    carry = backward ? spreadFirst(latest) : spreadLast(latest);
    if (!backward) at += VECTOR;
  } while (backward ? at > 0 : at < width);
  v128.store(target + width, carry);
}
