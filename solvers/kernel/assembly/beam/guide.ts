// How a beam ranks its nodes. A typical job is sent after each end, and a soft maximum stands for the waits that real
// jobs would meet. A machine's estimate is its soft front, its load and its soft back. The guide adds up the estimates'
// squared excess over a base, so that the busiest machines count most, and a multiple of the one-machine bound.
// The constants are tuned. Those for times are in spreads: the mean distance of a time from its machine's mean.
import { allocateList, List } from "../memory";
import { shop } from "../shop";
import { BACK, cellOf, endsOf, FRONT, isDoubled, loadOf, Node } from "./nodes";

/** How near two times must be for the soft maximum to exceed both. */
const SOFTNESS: f32 = 10;
/** What the typical job takes beyond the mean. */
const EXTRA_LAG: f32 = 0.6;
/** The share of the faster worker's mean time that holds the next machine up. */
const WORKERS_LAG: f32 = 0.75;
/** From the typical job to the next, which the other worker takes. */
const NEXT_ARRIVAL: f32 = 1.8;
const BASE_DEPTH: f32 = 0.775;
const BOUND_WEIGHT: f32 = 120;
/** With this many open jobs to a machine, the bound counts double. With many, it is nearly the makespan. */
const MANY_JOBS: f32 = 5;
/** Open jobs will cause idle time as well. */
export const LOAD_WEIGHT: f32 = 1.14;
export const LONG_AGO: f32 = -1e30;

@unmanaged
class Guide {
  /** Of the soft maximum's parabola, in all lanes. */
  reach: v128;
  curvature: v128;
  spread: f32;
  base: f32;
  boundWeight: f32;
  /** By column: what the typical job takes. */
  lags: List<f32>;
  /** By twice the column plus the end: where `soften` leaves the typical job. */
  softEnds: List<f32>;
}
export const guide = changetype<Guide>(memory.data(offsetof<Guide>(), 16));

export function prepareGuide(): void {
  const jobs = shop.jobs;
  guide.lags = allocateList<f32>(shop.columns);
  guide.softEnds = allocateList<f32>(2 * shop.columns);
  let distances: f64 = 0;
  for (let column = 0; column < shop.columns; column++) {
    let total: f64 = 0;
    for (let job = 0; job < jobs; job++) total += loadOf(job, column);
    for (let job = 0; job < jobs; job++) distances += abs(loadOf(job, column) - total / jobs);
    guide.lags[column] = <f32>(total / jobs) * (isDoubled(column) ? 2 * WORKERS_LAG : 1);
  }
  guide.spread = <f32>max(1, distances / jobs / shop.columns);
  guide.reach = f32x4.splat(SOFTNESS * guide.spread);
  guide.curvature = f32x4.splat(0.25 / (SOFTNESS * guide.spread));
  for (let column = 0; column < shop.columns; column++) guide.lags[column] += EXTRA_LAG * guide.spread;
}

// @inline
export function positive(values: v128): v128 {
  return f32x4.pmax(values, f32x4.splat(0));
}

/** The maximum, with its corner rounded by a parabola. A hot loop passes the last two in. */
// @inline
export function softLater(a: v128, b: v128, reach: v128 = guide.reach, curvature: v128 = guide.curvature): v128 {
  const lead = f32x4.pmin(positive(f32x4.sub(a, f32x4.sub(b, reach))), f32x4.add(reach, reach));
  return f32x4.pmax(a, f32x4.add(b, f32x4.mul(lead, f32x4.mul(lead, curvature))));
}

/** The mean of the typical job's `start` with one worker, and of the next job's with the one who is free later. */
// @inline
export function meanStart(arrival: v128, start: v128, laterFree: v128): v128 {
  const next = softLater(f32x4.add(arrival, f32x4.splat(NEXT_ARRIVAL * guide.spread)), laterFree);
  return f32x4.mul(f32x4.add(start, next), f32x4.splat(0.5));
}

/** Sends the typical job after one end of a node. */
export function soften(node: Node, side: i32): void {
  const step = side === BACK ? -1 : 1;
  let arrival = f32x4.splat(LONG_AGO);
  for (let column = side === BACK ? shop.columns - 1 : 0; <u32>column < <u32>shop.columns; column += step) {
    const free = f32x4.splat(endsOf(node, column)[side]);
    const otherFree = isDoubled(column) ? f32x4.splat(endsOf(node, column + step)[side]) : free;
    const start = softLater(arrival, f32x4.pmin(free, otherFree));
    let estimate = start;
    if (isDoubled(column)) {
      estimate = meanStart(arrival, start, f32x4.pmax(free, otherFree));
      guide.softEnds[2 * column + side] = f32x4.extract_lane(estimate, 0);
      column += step;
    }
    guide.softEnds[2 * column + side] = f32x4.extract_lane(estimate, 0);
    arrival = f32x4.add(start, f32x4.splat(guide.lags[column]));
  }
}

/** Sets the base and the bound's weight for one depth, from its best node and the jobs that its children leave open. */
export function aimGuide(best: Node, open: i32): void {
  soften(best, FRONT);
  soften(best, BACK);
  let highest: f32 = 0;
  for (let column = 0; column < shop.columns; column++) {
    const ends = guide.softEnds[2 * column + FRONT] + guide.softEnds[2 * column + BACK];
    highest = max(highest, ends + LOAD_WEIGHT * cellOf(best, column).load);
  }
  // The more is still open, the further below the highest can a machine lie and yet decide the makespan.
  const depth = BASE_DEPTH * guide.spread * sqrt(<f32>shop.columns) * (1 + sqrt(<f32>open));
  const crowding = <f32>open / <f32>shop.columns / MANY_JOBS;
  guide.base = highest - depth;
  guide.boundWeight = ((BOUND_WEIGHT * depth) / <f32>shop.columns) * (1 + crowding * crowding);
}
