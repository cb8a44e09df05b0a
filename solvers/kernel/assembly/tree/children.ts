// The one-machine bound for all children of a node, one open job in each lane.
//
// Why it is valid. Add job j at the near end. On a machine with one operator, j starts at a known time, all open jobs
// (j among them) then go through that machine one by one, and the far end follows. So no schedule below the child is
// shorter than j's start, plus the open load, plus the far end.
//
// On a doubled machine, each worker's near end, their share of the other open jobs, and their far end lie on one path.
// The makespan is at least each of these two paths, and so at least their mean. However the jobs are shared, the two
// shares add up to at least the sum of each job's faster time. Times are whole, so the mean may be rounded up.
// The worker who does not get j takes no later job before j's arrival, unless an earlier doubled machine lets one overtake.
//
// The open jobs lie in slots 0 to `open` − 1 of a table that has a line of times for each column.
import { earlier, LANES, lanesBelow, later, meanRoundedUp, minus, plus, splat, TIME, timeAt, VECTOR } from "../lanes";
import { allocate, allocateList, List, roundUp, sizeOf, structureAt } from "../memory";
import { shop } from "../shop";
import { columnReaching, listOf, loadsOf, nearEnd, nodes } from "./node";

/** A child that waits to be searched: an open job with its workers, a bit for each doubled machine. */
@unmanaged
export class Child {
  bound: Time;
  slot: u16;
  workers: u8;
}

@unmanaged
class Slots {
  /** Of the last call to `listChildren`: how far their bounds lie below the limit, in sum. */
  slack: f64;
  jobs: List<i32>;
  times: usize;
  lineSize: usize;
  /** By column: the load of the open jobs, plus the far end. */
  remaining: usize;
}
export const slots = changetype<Slots>(memory.data(offsetof<Slots>(), 16));

const BOUNDS: usize = memory.data(<i32>VECTOR, 16);

export function prepareChildren(): void {
  slots.lineSize = roundUp(<usize>shop.jobs * TIME, VECTOR);
  slots.remaining = allocate(nodes.listSize);
  slots.jobs = allocateList<i32>(shop.jobs);
  slots.times = allocate(<usize>shop.columns * slots.lineSize);
  for (let job = 0; job < shop.jobs; job++) fillSlot(job, job);
}

export function fillSlot(slot: i32, job: i32): void {
  slots.jobs[slot] = job;
  const line = slots.lineSize;
  const end = listOf(job) + <usize>shop.columns * TIME;
  for (let time = listOf(job), cell = slots.times + <usize>slot * TIME; time < end; time += TIME, cell += line) {
    store<Time>(cell, load<Time>(time));
  }
}

// @inline
function inAllLanes(list: usize, column: i32): v128 {
  return v128.load_splat<Time>(list + <usize>column * TIME);
}

// @inline
function keepBelow(limit: Time, bounds: v128, firstSlot: i32, open: i32, workers: i32, listEnd: usize): usize {
  let end = listEnd;
  v128.store(BOUNDS, bounds);
  for (let lanes = lanesBelow(bounds, splat(limit), open - firstSlot); lanes !== 0; lanes &= lanes - 1) {
    const bound = timeAt(BOUNDS, ctz(lanes));
    const child = structureAt<Child>(end);
    child.bound = bound;
    child.slot = <u16>(firstSlot + ctz(lanes));
    child.workers = <u8>workers;
    slots.slack += <f64>(limit - bound);
    end += sizeOf<Child>();
  }
  return end;
}

/** Writes the children with a bound below `limit` from `list` on, and returns where they end. */
export function listChildren(node: usize, open: i32, backward: bool, limit: Time, list: usize): usize {
  const near = nearEnd(node, backward);
  const far = nearEnd(node, !backward);
  const remaining = slots.remaining;
  for (let at: usize = 0; at < nodes.listSize; at += VECTOR) {
    v128.store(remaining + at, plus(v128.load(loadsOf(node) + at), v128.load(far + at)));
  }
  const line = slots.lineSize;
  const step = backward ? -1 : 1;
  const from = backward ? shop.columns - 1 : 0;
  const pairs = shop.pairs;
  const firstPair = backward ? pairs - 1 : 0;
  const reached = columnReaching(firstPair, backward);
  let listEnd = list;
  slots.slack = 0;
  for (let slot = 0; slot < open; slot += LANES) {
    const times = slots.times + <usize>slot * TIME;
    let arrival = splat(0);
    let bound = splat(0);
    for (let column = from; column !== reached; column += step) {
      const start = later(arrival, inAllLanes(near, column));
      bound = later(bound, plus(start, inAllLanes(remaining, column)));
      arrival = plus(start, v128.load(times + <usize>column * line));
    }
    if (pairs === 0) {
      listEnd = keepBelow(limit, bound, slot, open, 0, listEnd);
      continue;
    }
    for (let workers = 0; workers < 1 << pairs; workers++) {
      let end = arrival;
      let withWorkers = bound;
      for (let pair = firstPair; <u32>pair < <u32>pairs; pair += step) {
        const doubled = shop.pairColumns[pair];
        const own = doubled + ((workers >> pair) & 1);
        const other = 2 * doubled + 1 - own;
        const time = v128.load(times + <usize>own * line);
        const faster = earlier(time, v128.load(times + <usize>other * line));
        const otherJobsLoad = minus(inAllLanes(loadsOf(node), doubled), faster);
        const otherFree = pair === firstPair ? later(end, inAllLanes(near, other)) : inAllLanes(near, other);
        end = plus(later(end, inAllLanes(near, own)), time);
        const viaOwn = plus(end, inAllLanes(far, own));
        const viaOther = plus(otherFree, inAllLanes(far, other));
        // At best, the other open jobs fill both workers evenly.
        const evenly = meanRoundedUp(plus(viaOwn, otherJobsLoad), viaOther);
        withWorkers = later(later(withWorkers, evenly), later(viaOwn, viaOther));
        const next = columnReaching(pair + step, backward);
        for (let column = backward ? doubled - 1 : doubled + 2; column !== next; column += step) {
          const start = later(end, inAllLanes(near, column));
          withWorkers = later(withWorkers, plus(start, inAllLanes(remaining, column)));
          end = plus(start, v128.load(times + <usize>column * line));
        }
      }
      listEnd = keepBelow(limit, withWorkers, slot, open, workers, listEnd);
    }
  }
  return listEnd;
}
