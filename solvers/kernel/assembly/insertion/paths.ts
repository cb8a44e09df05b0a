// The longest paths through a job that is put straight between two blocks, with one job and worker in each lane.
//
// At a position, let f[k] be the job's end on column k, and g[k] its tail from there. A path through the job leaves it at
// some column, and enters it at some column. A[k] is the longest that leaves it up to k, and B[k] the longest that enters
// it from k on. The makespan is A[last], unless a path that avoids the job is longer.
import { Insertion } from "../../layout";
import { countIfBelow, later, plus, setTime, splat, TIME, VECTOR } from "../lanes";
import { allocate, sizeOf, structureAt } from "../memory";
import { shop, workerOf } from "../shop";
import { hasRowsByJob, headsBefore, skipsColumn, tailsAfter, where } from "./blocks";
import { LANE_TIMES, rows } from "./rows";
import { gather } from "./shift";

/** The paths of this many positions in a row are kept: a power of two, and enough for the widest insertion. */
const KEPT_POSITIONS: i32 = Insertion.Count - 1;

/** At one position and column: f, A, g and B. */
@unmanaged
export class Paths {
  end: v128;
  leaving: v128;
  tail: v128;
  entering: v128;
}

/** At one position: on how many columns A and B are short enough. */
@unmanaged
export class ShortColumns {
  leaving: v128;
  entering: v128;
}

@unmanaged
class MovingJobs {
  beyondAnyPath: v128;
  paths: usize;
  shortColumns: usize;
  /** A row with all bits set, except in the columns that a lane's job does not use. */
  used: usize;
}
export const moving = changetype<MovingJobs>(memory.data(offsetof<MovingJobs>(), 16));

export function preparePaths(beyondAnyPath: f64): void {
  moving.paths = allocate(<usize>(KEPT_POSITIONS * shop.columns) * sizeOf<Paths>());
  moving.shortColumns = allocate(<usize>KEPT_POSITIONS * sizeOf<ShortColumns>());
  moving.used = allocate(rows.size);
  moving.beyondAnyPath = splat(<Time>beyondAnyPath);
}

// @inline
export function pathsAt(position: i32): usize {
  return moving.paths + <usize>((position & (KEPT_POSITIONS - 1)) * shop.columns) * sizeOf<Paths>();
}

// @inline
export function shortColumnsAt(position: i32): ShortColumns {
  return structureAt<ShortColumns>(moving.shortColumns, position & (KEPT_POSITIONS - 1));
}

/** `column` is an offset into a row. */
// @inline
export function onColumn(paths: usize, column: usize): Paths {
  return changetype<Paths>(paths + column * (sizeOf<Paths>() / VECTOR));
}

// @inline
function markUnused(column: i32, lane: i32): void {
  memory.fill(moving.used + <usize>column * VECTOR + <usize>lane * TIME, 0, TIME);
  setTime(LANE_TIMES + <usize>column * VECTOR, lane, 0);
}

/** With doubled machines, each job has two lanes: one for each worker at `freePair`. At the others it keeps its worker. */
export function gatherWithWorkers(first: i32, lanes: i32, freePair: i32): void {
  const shift = i32(shop.doubled >= 0);
  gather(first, lanes, shift);
  if (hasRowsByJob()) memory.fill(moving.used, 0xff, rows.size);
  for (let lane = 0; lane < lanes && shop.hasSkips; lane++) {
    for (let column = 0; column < shop.columns; column++) {
      if (skipsColumn(shop.candidates[first + (lane >> shift)], column)) markUnused(column, lane);
    }
  }
  for (let pair = 0; pair < shop.pairs; pair++) {
    const column = shop.pairColumns[pair];
    for (let lane = 0; lane < lanes; lane++) {
      const worker = pair === freePair ? lane & 1 : workerOf(shop.candidates[first + (lane >> 1)], pair);
      markUnused(column + 1 - worker, lane);
    }
  }
}

/** Returns A[last]. */
// @inline
export function fillPaths(position: i32, masked: bool, tooLong: v128): v128 {
  const size = rows.size;
  const heads = headsBefore(position);
  const tails = tailsAfter(position);
  const paths = pathsAt(position);
  const used = moving.used;
  let end = splat(0);
  let tail = splat(0);
  let leaving = splat(0);
  let entering = splat(0);
  let shortLeaving = splat(0);
  let shortEntering = splat(0);
  for (let column: usize = 0, mirrored = size - VECTOR; column < size; column += VECTOR, mirrored -= VECTOR) {
    end = plus(later(end, where(masked, used + column, v128.load(heads + column))), v128.load(column, LANE_TIMES));
    leaving = later(leaving, plus(end, where(masked, used + column, v128.load(tails + column))));
    onColumn(paths, column).end = end;
    onColumn(paths, column).leaving = leaving;
    tail = plus(
      later(tail, where(masked, used + mirrored, v128.load(tails + mirrored))),
      v128.load(mirrored, LANE_TIMES),
    );
    entering = later(entering, plus(tail, where(masked, used + mirrored, v128.load(heads + mirrored))));
    onColumn(paths, mirrored).tail = tail;
    onColumn(paths, mirrored).entering = entering;
    shortLeaving = countIfBelow(shortLeaving, leaving, tooLong);
    shortEntering = countIfBelow(shortEntering, entering, tooLong);
  }
  shortColumnsAt(position).leaving = shortLeaving;
  shortColumnsAt(position).entering = shortEntering;
  return leaving;
}
