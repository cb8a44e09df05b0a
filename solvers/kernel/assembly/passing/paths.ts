// The longest paths through the moving job if it is put straight between two blocks, with one position in each lane.
//
// At a position, let f[k] be the job's end on column k, and g[k] its tail from there. A path through the job leaves it at
// some column, and enters it at some column. A[k] is the longest that leaves it up to k, and B[k] the longest that enters
// it from k on. A only rises, and B only falls. So once either is too long in all lanes, the other columns do not matter.
import { MOST_BEHIND, STRETCH } from "../../layout";
import { countTrue, earlier, isBelow, later, plus, splat, TIME, VECTOR } from "../lanes";
import { allocate } from "../memory";
import { shop } from "../shop";
import { markUse, routes, skips, timesOf, usedBy } from "./routes";
import { COLUMN, cellAt, END, ENTERING, HEADS, LEAVING, TAIL, TAILS } from "./stretch";

@unmanaged
class MovingJob {
  /** Rows as in `routes.ts`, with the worker who is being tried. */
  used: usize;
  times: usize;
}
export const moving = changetype<MovingJob>(memory.data(offsetof<MovingJob>(), 16));

/** By position: on how many columns A is short enough, and B. There is room before each, since cuts look back. */
const LOOK_BACK: i32 = MOST_BEHIND * <i32>TIME;
export const SHORT_LEAVING: usize = memory.data(LOOK_BACK + STRETCH * <i32>TIME) + LOOK_BACK;
export const SHORT_ENTERING: usize = memory.data(LOOK_BACK + STRETCH * <i32>TIME) + LOOK_BACK;

export function preparePaths(): void {
  moving.used = allocate(routes.width);
}

export function takeRoute(job: i32): void {
  moving.times = timesOf(job);
  for (let at: usize = 0; at < routes.width; at += VECTOR) v128.store(moving.used + at, v128.load(usedBy(job) + at));
}

/** `first` is the first column of a doubled machine. */
// @inline
export function takeWorker(job: i32, first: i32, worker: i32): void {
  markUse(moving.used, first + worker, !skips(job, first));
  markUse(moving.used, first + 1 - worker, false);
}

/**
 * Fills f and A, or `backward` g and B, for the positions from `first` on. The first `known` columns in that direction
 * are as the last call left them.
 */
// @inline
export function fillPaths(first: i32, known: i32, limit: Time, backward: bool): void {
  const ends = backward ? TAIL : END;
  const longests = backward ? ENTERING : LEAVING;
  const counts = (backward ? SHORT_ENTERING : SHORT_LEAVING) + <usize>first * TIME;
  const step = backward ? -COLUMN : COLUMN;
  const tooLong = splat(limit);
  const column = backward ? shop.columns - 1 - known : known;
  const last = cellAt(backward ? -1 : shop.columns, first);
  let cell = cellAt(column, first);
  let end = splat(0);
  let longest = splat(0);
  let count = splat(0);
  if (known > 0) {
    count = earlier(v128.load(counts), splat(<Time>known));
    if (!v128.any_true(v128.eq<Time>(count, splat(<Time>known)))) return;
    end = v128.load(cell - step + ends);
    longest = v128.load(cell - step + longests);
  }
  const used = moving.used;
  const times = moving.times;
  let at = <usize>column * TIME;
  do {
    const mask = v128.load_splat<Time>(used + at);
    const heads = v128.and(mask, v128.load(cell, HEADS));
    const tails = v128.and(mask, v128.load(cell, TAILS));
    end = plus(later(end, backward ? tails : heads), v128.and(mask, v128.load_splat<Time>(times + at)));
    longest = later(longest, plus(end, backward ? heads : tails));
    if (backward) {
      v128.store(cell, end, TAIL);
      v128.store(cell, longest, ENTERING);
    } else {
      v128.store(cell, end, END);
      v128.store(cell, longest, LEAVING);
    }
    const isShort = isBelow(longest, tooLong);
    if (!v128.any_true(isShort)) break;
    count = countTrue(count, isShort);
    cell += step;
    at += backward ? -TIME : TIME;
  } while (cell !== last);
  v128.store(counts, count);
}
