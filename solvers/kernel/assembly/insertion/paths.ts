// The longest paths through a job that is put straight between two blocks, with one job in each lane.
//
// At a position, let f[k] be the job's end on column k, and g[k] its tail from there. A path through the job leaves it at
// some column, and enters it at some column. A[k] is the longest that leaves it up to k, and B[k] the longest that enters
// it from k on.
import { Insertion } from "../../layout";
import { countIfAtLeast, later, plus, splat, VECTOR } from "../lanes";
import { allocate, sizeOf, structureAt } from "../memory";
import { shop } from "../shop";
import { headsBefore, tailsAfter } from "./blocks";
import { moving, workersAt } from "./moving";
import { LANE_TIMES, rows } from "./rows";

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

/** At one position: on how many columns A and B are too long. */
@unmanaged
export class LongColumns {
  leaving: v128;
  entering: v128;
}

const LONG_COLUMNS: usize = memory.data(KEPT_POSITIONS * offsetof<LongColumns>(), 16);
let keptPaths: usize = 0;

export function preparePaths(): void {
  keptPaths = allocate(<usize>(KEPT_POSITIONS * shop.columns) * sizeOf<Paths>());
}

// @inline
export function pathsAt(position: i32): usize {
  return keptPaths + <usize>((position & (KEPT_POSITIONS - 1)) * shop.columns) * sizeOf<Paths>();
}

// @inline
export function longColumnsAt(position: i32): LongColumns {
  return structureAt<LongColumns>(LONG_COLUMNS, position & (KEPT_POSITIONS - 1));
}

/** `column` is an offset into a row. */
// @inline
export function onColumn(paths: usize, column: usize): Paths {
  return changetype<Paths>(paths + column * (sizeOf<Paths>() / VECTOR));
}

/** With the workers that `tryStraight` has chosen for this position. */
// @inline
export function fillPaths(position: i32, tooLong: v128): void {
  const size = rows.size;
  const heads = headsBefore(position);
  const tails = tailsAfter(position);
  const paths = pathsAt(position);
  const hasSecond = v128.load(workersAt(position));
  v128.store(moving.pair, v128.andnot(moving.firstTimes, hasSecond), LANE_TIMES);
  v128.store(moving.pair + VECTOR, v128.and(moving.secondTimes, hasSecond), LANE_TIMES);
  let end = splat(0);
  let tail = splat(0);
  let leaving = splat(0);
  let entering = splat(0);
  let longLeaving = splat(0);
  let longEntering = splat(0);
  let column: usize = 0;
  let mirrored = size;
  do {
    mirrored -= VECTOR;
    end = plus(later(end, v128.load(heads + column)), v128.load(column, LANE_TIMES));
    leaving = later(leaving, plus(end, v128.load(tails + column)));
    onColumn(paths, column).end = end;
    onColumn(paths, column).leaving = leaving;
    tail = plus(later(tail, v128.load(tails + mirrored)), v128.load(mirrored, LANE_TIMES));
    entering = later(entering, plus(tail, v128.load(heads + mirrored)));
    onColumn(paths, mirrored).tail = tail;
    onColumn(paths, mirrored).entering = entering;
    longLeaving = countIfAtLeast(longLeaving, leaving, tooLong);
    longEntering = countIfAtLeast(longEntering, entering, tooLong);
    column += VECTOR;
  } while (mirrored > 0);
  longColumnsAt(position).leaving = longLeaving;
  longColumnsAt(position).entering = longEntering;
}
