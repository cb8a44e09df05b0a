// Insertions in which the job falls behind on its way (after Benavides and Ritt, 2016 and 2018). Before some column, the
// cut, it stands at an upper position, and from there on at a lower one. With f, g, A and B of `paths.ts`, the longest path
// through it is the largest of
//   A upper[cut − 1],   B lower[cut],   f upper[cut − 1] + g lower[cut],
// and of the paths that leave it, cross the cut in a block between, and come back to it.
//
// The counts of the columns on which A and B are short enough tell which cuts can do, and mostly there is none.
import { endOf, jobOf, MOST_BEHIND, startOf } from "../../layout";
import { laterTime, plus, TIME, timeAt } from "../lanes";
import { allocateList, List } from "../memory";
import { shop } from "../shop";
import { schedule } from "./blocks";
import { moving, SHORT_ENTERING, SHORT_LEAVING } from "./paths";
import { isUsed, timesOf, usedBy } from "./routes";
import { END, ENTERING, LEAVING, TAIL, timeIn } from "./stretch";

@unmanaged
class Cutting {
  /** By cut: the longest path through the job. */
  lengths: List<Time>;
  /** By block between and column: when the block gets there, on the longest path from the job. */
  arrivals: List<Time>;
  /** By column: the longest path so far from the job, or to it. */
  viaJob: List<Time>;
  /** By job: the time so far of its blocks between. */
  carried: List<Time>;
  /** The best cut of the insertion that was measured last. */
  cut: i32;
}
export const cutting = changetype<Cutting>(memory.data(offsetof<Cutting>(), 16));

export function prepareCuts(): void {
  cutting.lengths = allocateList<Time>(shop.columns);
  cutting.arrivals = allocateList<Time>(MOST_BEHIND * shop.columns);
  cutting.viaJob = allocateList<Time>(shop.columns);
  cutting.carried = allocateList<Time>(shop.jobs);
}

/** For the positions from `upper` on and from `lower` on. With fewer than the shop has, no cut can do. */
// @inline
export function shortColumns(upper: i32, lower: i32): v128 {
  return plus(v128.load(SHORT_LEAVING + <usize>upper * TIME), v128.load(SHORT_ENTERING + <usize>lower * TIME));
}

// @inline
function blockAfter(positions: List<i32>, index: i32): i32 {
  return schedule.blocks[positions[index + 1] - 1];
}

/** Adds to `lengths` the paths that leave the job, cross one of the cuts in a block between, and come back. */
function addPathsBetween(positions: List<i32>, upper: i32, lower: i32, firstCut: i32, lastCut: i32): void {
  const columns = shop.columns;
  const viaJob = cutting.viaJob;
  const carried = cutting.carried;
  const arrivals = cutting.arrivals;
  const lengths = cutting.lengths;
  for (let column = 0; column < lastCut; column++)
    viaJob[column] = select<Time>(timeIn(END, column, upper), 0, isUsed(moving.used, column));
  for (let at = upper; at < lower; at++) carried[jobOf(blockAfter(positions, at))] = 0;
  for (let at = upper; at < lower; at++) {
    const block = blockAfter(positions, at);
    const used = usedBy(jobOf(block));
    const times = timesOf(jobOf(block));
    const last = min(endOf(block), lastCut);
    let end = carried[jobOf(block)];
    for (let column = startOf(block); column < last; column++) {
      arrivals[(at - upper) * columns + column] = end;
      if (isUsed(used, column)) viaJob[column] = end = laterTime(end, viaJob[column]) + timeAt(times, column);
    }
    arrivals[(at - upper) * columns + lastCut] = carried[jobOf(block)] = end;
  }
  for (let column = firstCut; column < columns; column++)
    viaJob[column] = select<Time>(timeIn(TAIL, column, lower), 0, isUsed(moving.used, column));
  for (let at = upper; at < lower; at++) carried[jobOf(blockAfter(positions, at))] = 0;
  for (let at = lower - 1; at >= upper; at--) {
    const block = blockAfter(positions, at);
    const used = usedBy(jobOf(block));
    const times = timesOf(jobOf(block));
    const last = max(startOf(block), firstCut);
    let tail = carried[jobOf(block)];
    for (let column = endOf(block) - 1; column >= last; column--) {
      if (isUsed(used, column)) viaJob[column] = tail = laterTime(tail, viaJob[column]) + timeAt(times, column);
      if (column <= lastCut)
        lengths[column] = laterTime(lengths[column], arrivals[(at - upper) * columns + column] + tail);
    }
    carried[jobOf(block)] = tail;
  }
}

/** The shortest longest path through the job over all cuts, or `tooLong`. `upper` and `lower` count within the stretch. */
export function measureCuts(positions: List<i32>, upper: i32, lower: i32, tooLong: Time): Time {
  const lengths = cutting.lengths;
  const firstCut = max(1, shop.columns - <i32>timeAt(SHORT_ENTERING, lower));
  const lastCut = min(shop.columns - 1, <i32>timeAt(SHORT_LEAVING, upper));
  let hasHope = false;
  for (let cut = firstCut; cut <= lastCut; cut++) {
    const leavingOrEntering = laterTime(timeIn(LEAVING, cut - 1, upper), timeIn(ENTERING, cut, lower));
    const length = laterTime(leavingOrEntering, timeIn(END, cut - 1, upper) + timeIn(TAIL, cut, lower));
    lengths[cut] = length;
    hasHope = bool(i32(hasHope) | i32(length < tooLong));
  }
  if (!hasHope) return tooLong;
  addPathsBetween(positions, upper, lower, firstCut, lastCut);
  let least = tooLong;
  for (let cut = lastCut; cut >= firstCut; cut--) {
    // A cut between two workers gives no schedule that others do not.
    if (lengths[cut] >= least || (shop.pairOf[cut] >= 0 && shop.pairOf[cut] === shop.pairOf[cut - 1])) continue;
    least = lengths[cut];
    cutting.cut = cut;
  }
  return least;
}
