// Insertions in which the job changes places on the way (after Benavides and Ritt, 2016 and 2018). Before some column, the
// cut, it stands at an upper position, and from there on at a lower one. With f, g, A and B of `paths.ts`, the longest path
// through it is the largest of
//   A upper[cut − 1],   B lower[cut],   f upper[cut − 1] + g lower[cut],
// and, if it falls behind, of the paths that leave it, cross the cut in a block between, and come back to it.
//
// A rises along the columns and B falls. So counting the columns on which each is too long tells whether any cut can
// avoid both, and most positions need no look at their cuts.
import { blocksCrossed, endOf, Insertion, jobOf, startOf } from "../../layout";
import { earlier, LANES, lanesBelow, later, plus, splat, timeAt, VECTOR } from "../lanes";
import { allocate } from "../memory";
import { shop } from "../shop";
import { carriedBy, schedule, usedIn } from "./blocks";
import { clearOtherWorker, moving, workersAt } from "./moving";
import { fillPaths, longColumnsAt, onColumn, pathsAt } from "./paths";
import { rows, timesOf } from "./rows";
import { lanesKeeping } from "./tails";

@unmanaged
class Cutting {
  /** By cut: the longest path through the job, for the insertion that was tried last. */
  lengths: usize;
  /** A row for each block between. */
  arrivals: usize;
  /** By column: the longest path so far from the job, or to it. */
  viaJob: usize;
}
const cutting = changetype<Cutting>(memory.data(offsetof<Cutting>(), 16));

export function prepareCuts(): void {
  cutting.lengths = allocate(rows.size);
  cutting.arrivals = allocate(<usize>blocksCrossed(Insertion.Count - 1) * rows.size);
  cutting.viaJob = allocate(rows.size);
}

/** The job stands at the position of `upper` before the cut, and at that of `lower` from the cut on. */
// @inline
function acrossCut(upper: usize, lower: usize, cut: usize): v128 {
  const last = onColumn(upper, cut - VECTOR);
  const next = onColumn(lower, cut);
  return later(later(last.leaving, next.entering), plus(last.end, next.tail));
}

/** Leaves `acrossCut` for each cut in `lengths`, and returns the least. */
// @inline
function tryCuts(upper: i32, lower: i32): v128 {
  const early = pathsAt(upper);
  const late = pathsAt(lower);
  const lengths = cutting.lengths;
  let least = moving.beyondAnyPath;
  // The job may have other workers at the two positions. A cut between the workers gives no schedule that others do not.
  const betweenWorkers = moving.pair + VECTOR;
  const size = rows.size;
  let cut = VECTOR;
  do {
    const path = cut === betweenWorkers ? moving.beyondAnyPath : acrossCut(early, late, cut);
    v128.store(lengths + cut, path);
    least = earlier(least, path);
    cut += VECTOR;
  } while (cut < size);
  return least;
}

// @inline
function clearCarried(from: i32, to: i32): void {
  for (let position = from; position < to; position++) v128.store(carriedBy(schedule.blocks[position]), splat(0));
}

/** For the blocks from `upper` up to `lower`: when each reaches each column, on the longest path from the job. */
// @inline
function fillArrivals(upper: i32, lower: i32): void {
  const paths = pathsAt(upper);
  const free = cutting.viaJob;
  clearCarried(upper, lower);
  for (let column: usize = 0, size = rows.size; column < size; column += VECTOR)
    v128.store(free + column, v128.and(v128.load(moving.used + column), onColumn(paths, column).end));
  if (shop.pairs > 0) clearOtherWorker(free, v128.load(workersAt(upper)));
  for (let position = upper; position < lower; position++) {
    const block = schedule.blocks[position];
    const times = timesOf(jobOf(block));
    const used = usedIn(block);
    const kept = lanesKeeping(jobOf(block));
    const arrivals = cutting.arrivals + <usize>(position - upper) * rows.size;
    let end = v128.load(carriedBy(block));
    const to = <usize>endOf(block) * VECTOR;
    let column = <usize>startOf(block) * VECTOR;
    do {
      const mask = v128.and(v128.load(used + column), kept);
      const before = v128.load(free + column);
      v128.store(arrivals + column, end);
      end = plus(later(end, v128.and(mask, before)), v128.and(mask, v128.load(times + column)));
      v128.store(free + column, later(before, v128.and(mask, end)));
      column += VECTOR;
    } while (column < to);
    v128.store(carriedBy(block), end);
  }
}

/** Adds to `lengths` the paths that leave the job, cross the cut in a block between, and come back. Returns its least. */
// @inline
function addPathsBetween(upper: i32, lower: i32): v128 {
  fillArrivals(upper, lower);
  const paths = pathsAt(lower);
  const rest = cutting.viaJob;
  clearCarried(upper, lower);
  const lengths = cutting.lengths;
  const size = rows.size;
  for (let column: usize = 0; column < size; column += VECTOR)
    v128.store(rest + column, v128.and(v128.load(moving.used + column), onColumn(paths, column).tail));
  if (shop.pairs > 0) clearOtherWorker(rest, v128.load(workersAt(lower)));
  for (let position = lower - 1; position >= upper; position--) {
    const block = schedule.blocks[position];
    const times = timesOf(jobOf(block));
    const used = usedIn(block);
    const kept = lanesKeeping(jobOf(block));
    const arrivals = cutting.arrivals + <usize>(position - upper) * size;
    const from = <usize>startOf(block) * VECTOR;
    let tail = v128.load(carriedBy(block));
    let column = <usize>endOf(block) * VECTOR;
    do {
      column -= VECTOR;
      const mask = v128.and(v128.load(used + column), kept);
      const after = v128.load(rest + column);
      tail = plus(later(tail, v128.and(mask, after)), v128.and(mask, v128.load(times + column)));
      v128.store(rest + column, later(after, v128.and(mask, tail)));
      v128.store(lengths + column, later(v128.load(lengths + column), plus(v128.load(arrivals + column), tail)));
    } while (column > from);
    v128.store(carriedBy(block), tail);
  }
  let least = moving.beyondAnyPath;
  for (let cut = VECTOR; cut < size; cut += VECTOR) least = earlier(least, v128.load(lengths + cut));
  return least;
}

/** The shortest longest path through the job over all cuts, where that is below `tooLong`. The paths up to `position` are filled. */
// @inline
export function tryKind(position: i32, kind: i32, tooLong: v128): v128 {
  const blocks = blocksCrossed(kind);
  const first = position - blocks;
  if (first < 0 || shop.columns === 1) return moving.beyondAnyPath;
  const passes = kind === Insertion.Passes;
  const upper = passes ? position : first;
  const lower = passes ? first : position;
  const longColumns = plus(longColumnsAt(upper).leaving, longColumnsAt(lower).entering);
  if (lanesBelow(longColumns, splat(<Time>(shop.columns + 1)), LANES) === 0) return moving.beyondAnyPath;
  const least = tryCuts(upper, lower);
  if (lanesBelow(least, tooLong, LANES) === 0) return moving.beyondAnyPath;
  return passes ? least : addPathsBetween(upper, lower);
}

/** Where an insertion that `tryKind` has measured gets its length. */
export function cutWith(length: Time, position: i32, kind: i32, lane: i32): i32 {
  for (let at = position - blocksCrossed(kind); at <= position; at++) fillPaths(at, moving.beyondAnyPath);
  tryKind(position, kind, moving.beyondAnyPath);
  let cut = shop.columns - 1;
  while (timeAt(cutting.lengths + <usize>cut * VECTOR, lane) !== length) cut--;
  return cut;
}
