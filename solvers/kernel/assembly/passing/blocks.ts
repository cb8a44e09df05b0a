// The schedule that the kernel sees, as a list of blocks. Rows stay from one call to the next as far as its ends are the same.
import { endOf, jobOf, startOf, View } from "../../layout";
import { later, laterTime, plus, splat, timeAt, VECTOR } from "../lanes";
import { allocateList, allocateView, List } from "../memory";
import { largestLane } from "../scan";
import { shop } from "../shop";
import { prepareRoutes, renewRoute, routes, timeFrom } from "./routes";
import { carryOf, fillRows, heads, prepareRows, rowOf, startFromRow, startFromZero, tails } from "./rows";

@unmanaged
class BlockSchedule {
  /** What the caller has written, and what was taken in last. */
  shown: List<i32>;
  blocks: List<i32>;
  count: i32;
  workers: List<u8>;
  /** By job: the positions before its first block and after its last, and how many blocks it has. */
  starts: List<i32>;
  ends: List<i32>;
  blockCounts: List<i32>;
  /** By position: how many jobs have blocks on both sides. */
  underWay: List<i32>;
}
export const schedule = changetype<BlockSchedule>(memory.data(offsetof<BlockSchedule>(), 16));

export function prepareBlocks(capacity: i32): void {
  const splitSize = shop.jobs * max(1, shop.pairs);
  schedule.shown = allocateView<i32>(View.Blocks, capacity);
  schedule.blocks = allocateList<i32>(capacity);
  schedule.count = 0;
  schedule.workers = allocateList<u8>(splitSize);
  schedule.starts = allocateList<i32>(shop.jobs);
  schedule.ends = allocateList<i32>(shop.jobs);
  schedule.blockCounts = allocateList<i32>(shop.jobs);
  schedule.underWay = allocateList<i32>(capacity + 1);
  schedule.underWay[0] = 0;
  for (let at = 0; at < splitSize; at++) schedule.workers[at] = shop.workers[at] = 0;
  for (let job = 0; job < shop.jobs; job++) schedule.starts[job] = schedule.ends[job] = 0;
  prepareRoutes();
  prepareRows(capacity);
}

function takeInBlocks(count: i32): void {
  const shown = schedule.shown;
  const blocks = schedule.blocks;
  const ends = schedule.ends;
  let front = 0;
  let back = 0;
  while (front < min(heads.known, count) && shown[front] === blocks[front]) front++;
  while (back < min(tails.known, count) && shown[count - 1 - back] === blocks[schedule.count - 1 - back]) back++;
  heads.known = front;
  tails.known = back;
  schedule.count = count;
  for (let at = 0, underWay = 0; at < count; at++) {
    const block = shown[at];
    blocks[at] = block;
    const job = jobOf(block);
    const isFirst = startOf(block) === 0;
    const previous = select<i32>(0, ends[job], isFirst);
    heads.carryRows[at] = previous;
    tails.carryRows[count - 1 - at] = 0;
    // Without a previous block, this lands in a spare entry.
    tails.carryRows[count - previous] = count - at;
    schedule.starts[job] = select<i32>(at, schedule.starts[job], isFirst);
    schedule.blockCounts[job] = select<i32>(0, schedule.blockCounts[job], isFirst) + 1;
    ends[job] = at + 1;
    underWay += i32(isFirst) - i32(endOf(block) === shop.columns);
    schedule.underWay[at + 1] = underWay;
  }
}

function takeInWorkers(): void {
  const size = shop.jobs * shop.pairs;
  for (let first = 0; first < size; first += <i32>VECTOR) {
    const shown = v128.load(changetype<usize>(shop.workers) + first);
    let changed = i8x16.bitmask(i8x16.ne(shown, v128.load(changetype<usize>(schedule.workers) + first)));
    v128.store(changetype<usize>(schedule.workers) + first, shown);
    for (; changed !== 0 && first + ctz(changed) < size; changed &= changed - 1) {
      const job = (first + ctz(changed)) % shop.jobs;
      renewRoute(job);
      // For a job that is not in the schedule these are old, which at worst costs some rows.
      heads.known = min(heads.known, schedule.starts[job]);
      tails.known = min(tails.known, max(0, schedule.count - schedule.ends[job]));
    }
  }
}

export function takeIn(count: i32): void {
  takeInBlocks(count);
  takeInWorkers();
}

/** Up to the position `to`, without the job, whose first block is at `start`. */
export function fillHeads(start: i32, to: i32, job: i32): void {
  fillRows(heads, changetype<usize>(schedule.blocks), start, to, job, false);
}

/** Back to the position `from`, without the job, whose last block ends at `end`. */
export function fillTails(end: i32, from: i32, job: i32): void {
  const lastBlock = changetype<usize>(schedule.blocks) + <usize>(schedule.count - 1) * sizeof<i32>();
  fillRows(tails, lastBlock, schedule.count - end, schedule.count - from, job, true);
}

// @inline
export function headsAt(position: i32): usize {
  return rowOf(heads, position);
}

// @inline
export function tailsAt(position: i32): usize {
  return rowOf(tails, schedule.count - position);
}

/** Without the moving job, if that lies before the position. Every path passes there on a column or in a job under way. */
export function makespanAt(position: i32): Time {
  const before = headsAt(position);
  const after = tailsAt(position);
  let longest = splat(0);
  for (let at: usize = 0; at < routes.width; at += VECTOR)
    longest = later(longest, plus(v128.load(before + at), v128.load(after + at)));
  let makespan = largestLane(longest);
  for (let at = position - 1, left = schedule.underWay[position]; left > 0; at--) {
    const next = schedule.count - tails.carryRows[schedule.count - 1 - at];
    if (next < position || next === schedule.count) continue;
    // The two carries together have the job's whole time once more than the path.
    const total = timeAt(timeFrom(jobOf(schedule.blocks[at])), 0);
    const head = laterTime(total, v128.extract_lane<Time>(carryOf(headsAt(at + 1)), 0)) - total;
    makespan = laterTime(makespan, head + v128.extract_lane<Time>(carryOf(tailsAt(next)), 0));
    left--;
  }
  return makespan;
}

export function makespanPassing(count: i32): f64 {
  takeIn(count);
  fillHeads(count, count, -1);
  fillTails(count, count, -1);
  return <f64>makespanAt(count);
}

/** From now on, the blocks stand for those from `from` up to `to` of these. */
export function enterWindow(from: i32, to: i32, count: i32): void {
  takeIn(count);
  fillHeads(from, from, -1);
  fillTails(to, to, -1);
  startFromRow(heads, from);
  startFromRow(tails, count - to);
}

export function leaveWindow(): void {
  startFromZero(heads);
  startFromZero(tails);
}
