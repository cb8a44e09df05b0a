// The one-machine bound for all children of a node, one open job in each lane.
// The open jobs lie in slots 0 to `open` − 1 of a table that has a line of times for each column.
import {
  earlier,
  LANES,
  lanesBelow,
  later,
  meanRoundedUp,
  minus,
  plus,
  splat,
  TIME,
  timeAt,
  VECTOR,
  wholeVectors,
} from "./lanes";
import { listOf, listSize, loadsOf, nearEnd } from "./node";
import { allocate, columns, doubled, jobs, setJob } from "./shop";

/** A child is its bound, and at offset 8 an i32: twice its slot, plus its worker. */
export const CHILD: usize = 16;

/** i32 jobs by slot. */
export let slotJobsAt: usize = 0;
/** Of the last call to `listChildren`: how far their bounds lie below the limit, in sum. */
export let slack: f64 = 0;
let slotTimesAt: usize = 0;
let lineSize: usize = 0;
let remainingAt: usize = 0;
let boundsAt: usize = 0;

export function prepareChildren(): void {
  lineSize = wholeVectors(jobs);
  remainingAt = allocate(listSize);
  boundsAt = allocate(VECTOR);
  slotJobsAt = allocate(jobs * 4);
  slotTimesAt = allocate(<usize>columns * lineSize);
  for (let job = 0; job < jobs; job++) fillSlot(job, job);
}

export function fillSlot(slot: i32, job: i32): void {
  setJob(slotJobsAt, slot, job);
  const line = lineSize;
  const end = listOf(job) + <usize>columns * TIME;
  for (let time = listOf(job), cell = slotTimesAt + <usize>slot * TIME; time < end; time += TIME, cell += line) {
    store<Time>(cell, load<Time>(time));
  }
}

// @inline
function spread(list: usize, column: i32): v128 {
  return v128.load_splat<Time>(list + <usize>column * TIME);
}

// @inline
function keepBelow(limit: Time, bounds: v128, firstSlot: i32, open: i32, worker: i32, listEnd: usize): usize {
  let child = listEnd;
  v128.store(boundsAt, bounds);
  for (let lanes = lanesBelow(bounds, splat(limit), open - firstSlot); lanes !== 0; lanes &= lanes - 1) {
    const bound = timeAt(boundsAt, ctz(lanes));
    store<Time>(child, bound);
    store<i32>(child, 2 * (firstSlot + ctz(lanes)) + worker, 8);
    slack += <f64>(limit - bound);
    child += CHILD;
  }
  return child;
}

/** Writes the children with a bound below `limit` from `list` on, and returns where they end. */
export function listChildren(node: usize, open: i32, backward: bool, limit: Time, list: usize): usize {
  const near = nearEnd(node, backward);
  const far = nearEnd(node, !backward);
  const remaining = remainingAt;
  for (let at: usize = 0; at < listSize; at += VECTOR) {
    v128.store(remaining + at, plus(v128.load(loadsOf(node) + at), v128.load(far + at)));
  }
  const line = lineSize;
  const step = backward ? -1 : 1;
  const from = backward ? columns - 1 : 0;
  const to = backward ? -1 : columns;
  const reached = doubled < 0 ? to : doubled + i32(backward);
  let listEnd = list;
  slack = 0;
  for (let slot = 0; slot < open; slot += LANES) {
    const times = slotTimesAt + <usize>slot * TIME;
    let arrival = splat(0);
    let bound = splat(0);
    for (let column = from; column !== reached; column += step) {
      const start = later(arrival, spread(near, column));
      bound = later(bound, plus(start, spread(remaining, column)));
      arrival = plus(start, v128.load(times + <usize>column * line));
    }
    if (doubled < 0) {
      listEnd = keepBelow(limit, bound, slot, open, 0, listEnd);
      continue;
    }
    const faster = earlier(v128.load(times + <usize>doubled * line), v128.load(times + <usize>(doubled + 1) * line));
    const otherJobsLoad = minus(spread(loadsOf(node), doubled), faster);
    for (let worker = 0; worker < 2; worker++) {
      const own = doubled + worker;
      const other = doubled + 1 - worker;
      let end = plus(later(arrival, spread(near, own)), v128.load(times + <usize>own * line));
      const viaOwn = plus(end, spread(far, own));
      const viaOther = plus(later(arrival, spread(near, other)), spread(far, other));
      // At best, the other open jobs fill both workers evenly.
      let withWorker = later(
        later(bound, meanRoundedUp(plus(viaOwn, otherJobsLoad), viaOther)),
        later(viaOwn, viaOther),
      );
      for (let column = reached + 2 * step; column !== to; column += step) {
        const start = later(end, spread(near, column));
        withWorker = later(withWorker, plus(start, spread(remaining, column)));
        end = plus(start, v128.load(times + <usize>column * line));
      }
      listEnd = keepBelow(limit, withWorker, slot, open, worker, listEnd);
    }
  }
  return listEnd;
}
