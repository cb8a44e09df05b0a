// AssemblyScript. The build compiles the kernel once for each file in `lane-types/`, whose `Time` is then a global.
// It also turns `// @inline` into the decorator. A lane is one of the 8, 4 or 2 times in a SIMD vector.

import { roundUp } from "./memory";

export const VECTOR: usize = sizeof<v128>();
export const TIME: usize = sizeof<Time>();
export const LANES: i32 = <i32>(VECTOR / TIME);

// @inline
export function splat(value: Time): v128 {
  return v128.splat<Time>(value);
}

// @inline
export function plus(a: v128, b: v128): v128 {
  return v128.add<Time>(a, b);
}

// @inline
export function minus(a: v128, b: v128): v128 {
  return v128.sub<Time>(a, b);
}

// @inline
export function later(a: v128, b: v128): v128 {
  if (isFloat<Time>()) return v128.pmax<Time>(a, b);
  return v128.max<Time>(a, b);
}

// @inline
export function earlier(a: v128, b: v128): v128 {
  if (isFloat<Time>()) return v128.pmin<Time>(a, b);
  return v128.min<Time>(a, b);
}

// @inline
export function meanRoundedUp(a: v128, b: v128): v128 {
  if (isFloat<Time>()) return f64x2.ceil(f64x2.mul(f64x2.add(a, b), f64x2.splat(0.5)));
  if (sizeof<Time>() === 2) return i16x8.avgr_u(a, b);
  return i32x4.shr_u(i32x4.add(i32x4.add(a, b), i32x4.splat(1)), 1);
}

/** The most that a lane holds. */
// @inline
export function largestTime(): Time {
  return TIME === 2 ? <Time>u16.MAX_VALUE : TIME === 4 ? <Time>i32.MAX_VALUE : <Time>Infinity;
}

/** One bit for each lane in which a comparison holds. */
// @inline
export function laneBits(mask: v128): i32 {
  return TIME === 2 ? i16x8.bitmask(mask) : TIME === 4 ? i32x4.bitmask(mask) : i64x2.bitmask(mask);
}

/** One bit for each of the first `count` lanes in which `a` is less than `b`. */
// @inline
export function lanesBelow(a: v128, b: v128, count: i32): i32 {
  return laneBits(v128.lt<Time>(a, b)) & ((1 << min(count, LANES)) - 1);
}

// @inline
export function timeAt(address: usize, index: i32): Time {
  return load<Time>(address + <usize>index * TIME);
}

// @inline
export function setTime(address: usize, index: i32, value: Time): void {
  store<Time>(address + <usize>index * TIME, value);
}

/** The bytes of a list of times, padded. */
// @inline
export function wholeVectors(times: i32): usize {
  return roundUp(<usize>times * TIME, VECTOR);
}

/** Each lane has its own number, from 0. */
// @inline
export function laneNumbers(): v128 {
  if (isFloat<Time>()) return f64x2(0, 1);
  return sizeof<Time>() === 2 ? i16x8(0, 1, 2, 3, 4, 5, 6, 7) : i32x4(0, 1, 2, 3);
}

/** The scalar maximum of floats is slow, since it minds NaN. */
// @inline
export function laterTime(a: Time, b: Time): Time {
  return select<Time>(a, b, a > b);
}

/** The first halves of two vectors, lane by lane in turns. */
// @inline
export function interleaveLow(a: v128, b: v128): v128 {
  if (TIME === 2) return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
  return TIME === 4 ? v128.shuffle<u32>(a, b, 0, 4, 1, 5) : v128.shuffle<u64>(a, b, 0, 2);
}

// @inline
export function interleaveHigh(a: v128, b: v128): v128 {
  if (TIME === 2) return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
  return TIME === 4 ? v128.shuffle<u32>(a, b, 2, 6, 3, 7) : v128.shuffle<u64>(a, b, 1, 3);
}

/** Not zero in the lanes in which `a` is less than `b`. Unsigned lanes have no comparison of their own. */
// @inline
export function isBelow(a: v128, b: v128): v128 {
  return TIME === 2 ? i16x8.sub_sat_u(b, a) : v128.lt<Time>(a, b);
}

/** Keeps the values in the lanes in which `a` exceeds `b`, and clears the others. */
// @inline
export function whereAbove(values: v128, a: v128, b: v128): v128 {
  if (TIME === 2) return v128.andnot(values, i16x8.eq(i16x8.sub_sat_u(a, b), splat(0)));
  return v128.and(values, v128.gt<Time>(a, b));
}
