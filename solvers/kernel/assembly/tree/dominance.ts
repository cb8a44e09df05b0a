// Dominance between the two workers. Where their machine is no bottleneck, the choice of worker would otherwise double
// the tree at every level for nothing. The code follows one doubled machine, so shops with several do without.
//
// The rule. Suppose that a job at one end of a node has its slower worker; of two equal times, the second worker's counts
// as the slower. Its alternative is the same end, with that one job moved to the faster worker. If the alternative frees
// no column later than the end itself does, the node is dropped.
//
// Why it is valid. The rest of a schedule meets an end only through the times at which it frees the columns, and cannot
// end later if none of those is later. Of all optimal schedules, take one in which the fewest jobs have their slower
// worker. If the rule dropped a node on the way to it, then moving that job would give another optimal schedule with
// one such job fewer, which cannot be. So that schedule is never dropped. The argument does not depend on what has been
// searched already, so it also holds when the tree is paused or split into shards.
//
// Each lane keeps one alternative up to date, for the latest jobs that have their slower worker. Older ones are
// forgotten, which only drops fewer nodes. Columns before the doubled machine are the same in all alternatives.
import { LANES, laneNumbers, lanesBelow, later, plus, splat, timeAt, VECTOR } from "../lanes";
import { roundUp, sizeOf } from "../memory";
import { shop } from "../shop";
import { listOf } from "./node";

/** The alternatives of one end. A vector for each column follows it in memory, with the times at which that is free. */
@unmanaged
export class Alternatives {
  /** How many jobs of the end have their slower worker. */
  count: i32;
}

/** Of an end with no job. Its vectors are never used, since the first alternative starts from the end itself. */
export const NO_ALTERNATIVES = changetype<Alternatives>(memory.data(offsetof<Alternatives>(), 16));

// @inline
export function alternativesSize(): usize {
  return shop.pairs !== 1 ? 0 : vectorOf(changetype<Alternatives>(0), shop.columns);
}

// @inline
function vectorOf(alternatives: Alternatives, column: i32): usize {
  return changetype<usize>(alternatives) + roundUp(sizeOf<Alternatives>(), VECTOR) + <usize>column * VECTOR;
}

/** When a column is free in each alternative. The `fresh` lane starts from the end itself. */
// @inline
function freeAt(alternatives: Alternatives, end: usize, column: i32, fresh: v128): v128 {
  return v128.bitselect(splat(timeAt(end, column)), v128.load(vectorOf(alternatives, column)), fresh);
}

/** Stores when a column is free, and returns the lanes in which that is later than at the end itself. */
// @inline
function setFree(alternatives: Alternatives, end: usize, column: i32, free: v128): i32 {
  v128.store(vectorOf(alternatives, column), free);
  return lanesBelow(splat(timeAt(end, column)), free, LANES);
}

/** A job took an end from `endBefore` to `end`. Makes its alternatives `after`, and tells whether one dominates it. */
export function isDominated(
  before: Alternatives,
  after: Alternatives,
  endBefore: usize,
  end: usize,
  job: i32,
  worker: i32,
  backward: bool,
): bool {
  const doubled = shop.doubled;
  const columns = shop.columns;
  const times = listOf(job);
  const isSlower = worker !== i32(timeAt(times, doubled + 1) < timeAt(times, doubled));
  after.count = before.count + i32(isSlower);
  if (after.count === 0) return false;

  // In the fresh lane, this job goes to the other worker. In all others it stays with its own.
  const fresh = v128.eq<Time>(laneNumbers(), splat(<Time>(isSlower ? before.count % LANES : LANES)));
  const step = backward ? -1 : 1;
  const upstream = backward ? doubled + 2 : doubled - 1;
  const arrival = splat(upstream >= 0 && upstream < columns ? timeAt(end, upstream) : <Time>0);
  const own = doubled + worker;
  const other = doubled + 1 - worker;
  const ownFree = later(arrival, freeAt(before, endBefore, own, fresh));
  const otherFree = later(arrival, freeAt(before, endBefore, other, fresh));
  const viaOwn = plus(ownFree, splat(timeAt(times, own)));
  const viaOther = plus(otherFree, splat(timeAt(times, other)));
  let behind = setFree(after, end, own, v128.bitselect(ownFree, viaOwn, fresh));
  behind |= setFree(after, end, other, v128.bitselect(viaOther, otherFree, fresh));
  let done = v128.bitselect(viaOther, viaOwn, fresh);
  for (let column = upstream + 3 * step; column >= 0 && column < columns; column += step) {
    done = plus(later(done, freeAt(before, endBefore, column, fresh)), splat(timeAt(times, column)));
    behind |= setFree(after, end, column, done);
  }
  return (~behind & ((1 << min(after.count, LANES)) - 1)) !== 0;
}
