// Running maxima and sums across the lanes of one vector, in steps that double.
import { later, plus, splat, TIME } from "./lanes";

/** Each lane gets the largest of itself and the lanes before it. */
// @inline
export function runningMax(values: v128): v128 {
  let result = values;
  if (TIME === 2) result = later(result, v128.shuffle<u16>(splat(0), result, 7, 8, 9, 10, 11, 12, 13, 14));
  if (TIME <= 4) result = later(result, v128.shuffle<u32>(result, result, 0, 0, 1, 2));
  return later(result, v128.shuffle<u32>(result, result, 0, 1, 0, 1));
}

/** Each lane gets the largest of itself and the lanes after it. */
// @inline
export function runningMaxBackwards(values: v128): v128 {
  let result = values;
  if (TIME === 2) result = later(result, v128.shuffle<u16>(result, splat(0), 1, 2, 3, 4, 5, 6, 7, 8));
  if (TIME <= 4) result = later(result, v128.shuffle<u32>(result, result, 1, 2, 3, 3));
  return later(result, v128.shuffle<u32>(result, result, 2, 3, 2, 3));
}

/** Each lane gets the sum of itself and the lanes after it. */
// @inline
export function runningSumBackwards(values: v128): v128 {
  let result = values;
  if (TIME === 2) result = plus(result, v128.shuffle<u16>(result, splat(0), 1, 2, 3, 4, 5, 6, 7, 8));
  if (TIME <= 4) result = plus(result, v128.shuffle<u32>(result, splat(0), 1, 2, 3, 4));
  return plus(result, v128.shuffle<u32>(result, splat(0), 2, 3, 4, 5));
}

// @inline
export function largestLane(values: v128): Time {
  return v128.extract_lane<Time>(runningMaxBackwards(values), 0);
}

// @inline
export function spreadFirst(values: v128): v128 {
  if (TIME === 2) return v128.shuffle<u16>(values, values, 0, 0, 0, 0, 0, 0, 0, 0);
  return TIME === 4 ? v128.shuffle<u32>(values, values, 0, 0, 0, 0) : v128.shuffle<u32>(values, values, 0, 1, 0, 1);
}

// @inline
export function spreadLast(values: v128): v128 {
  if (TIME === 2) return v128.shuffle<u16>(values, values, 7, 7, 7, 7, 7, 7, 7, 7);
  return TIME === 4 ? v128.shuffle<u32>(values, values, 3, 3, 3, 3) : v128.shuffle<u32>(values, values, 2, 3, 2, 3);
}
