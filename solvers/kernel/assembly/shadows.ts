// Where the doubled machine is no bottleneck, the choice of worker would double the tree at every level for nothing.
// So each lane follows a shadow of one end of the schedule, in which one job has its faster worker and not its slower.
// If a shadow is nowhere behind, the node is dropped. That never drops the optimum with the fewest slower workers.
import { LANES, lanesBelow, later, plus, setTime, splat, timeAt, VECTOR } from "./lanes";
import { listOf } from "./node";
import { allocate, columns, doubled } from "./shop";

/** A vector for each column follows it in memory. */
@unmanaged
class Shadows {
  /** The lanes hold the last of them. */
  slowerChoices!: i32;
}

/** The shadows of an end with no job. */
export let noShadowsAt: usize = 0;
export let shadowsSize: usize = 0;
let laneNumbersAt: usize = 0;

export function prepareShadows(): void {
  shadowsSize = doubled < 0 ? 0 : <usize>(columns + 1) * VECTOR;
  noShadowsAt = allocate(shadowsSize + VECTOR);
  changetype<Shadows>(noShadowsAt).slowerChoices = 0;
  laneNumbersAt = allocate(VECTOR);
  for (let lane = 0; lane < LANES; lane++) setTime(laneNumbersAt, lane, <Time>lane);
}

/** When a column is free in each shadow. The `fresh` lane starts from the schedule itself. */
// @inline
function freeAt(shadows: usize, end: usize, column: i32, fresh: v128): v128 {
  return v128.bitselect(splat(timeAt(end, column)), v128.load(shadows + <usize>column * VECTOR, 16), fresh);
}

/** Stores when a column is free, and returns the lanes in which that is later than at the schedule's end. */
// @inline
function setFree(shadows: usize, end: usize, column: i32, free: v128): i32 {
  v128.store(shadows + <usize>column * VECTOR, free, 16);
  return lanesBelow(splat(timeAt(end, column)), free, LANES);
}

/**
 * Adds a job to the shadows of an end that went from `endBefore` to `end` with it.
 * Tells whether one of them is as good as the end itself.
 */
export function isOvershadowed(
  before: usize,
  shadows: usize,
  endBefore: usize,
  end: usize,
  job: i32,
  worker: i32,
  backward: bool,
): bool {
  const times = listOf(job);
  const isSlower = worker !== i32(timeAt(times, doubled + 1) < timeAt(times, doubled));
  const earlierChoices = changetype<Shadows>(before).slowerChoices;
  const choices = earlierChoices + i32(isSlower);
  changetype<Shadows>(shadows).slowerChoices = choices;
  if (choices === 0) return false;

  const fresh = v128.eq<Time>(v128.load(laneNumbersAt), splat(<Time>(isSlower ? earlierChoices % LANES : LANES)));
  const step = backward ? -1 : 1;
  const upstream = backward ? doubled + 2 : doubled - 1;
  const arrival = splat(upstream >= 0 && upstream < columns ? timeAt(end, upstream) : <Time>0);
  const own = doubled + worker;
  const other = doubled + 1 - worker;
  const ownFree = later(arrival, freeAt(before, endBefore, own, fresh));
  const otherFree = later(arrival, freeAt(before, endBefore, other, fresh));
  const viaOwn = plus(ownFree, splat(timeAt(times, own)));
  const viaOther = plus(otherFree, splat(timeAt(times, other)));
  let behind = setFree(shadows, end, own, v128.bitselect(ownFree, viaOwn, fresh));
  behind |= setFree(shadows, end, other, v128.bitselect(viaOther, otherFree, fresh));
  let done = v128.bitselect(viaOther, viaOwn, fresh);
  for (let column = upstream + 3 * step; column >= 0 && column < columns; column += step) {
    done = plus(later(done, freeAt(before, endBefore, column, fresh)), splat(timeAt(times, column)));
    behind |= setFree(shadows, end, column, done);
  }
  return (~behind & ((1 << min(choices, LANES)) - 1)) !== 0;
}
