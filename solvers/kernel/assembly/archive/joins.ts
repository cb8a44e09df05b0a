// Joins the parts of schedules. See `../../archive.ts`.
import { jobOf, Result, startOf } from "../../layout";
import { isBelow, later, laterTime, minus, plus, splat, timeAt, VECTOR } from "../lanes";
import { fillHeads, fillTails, headsAt, schedule, tailsAt, takeIn } from "../passing/blocks";
import { routes } from "../passing/routes";
import { largestLane } from "../scan";
import { shop } from "../shop";
import { hashOf, JobSet, jobSetOf, makeRoom, newPart, Part, ROW, storeSchedule } from "./store";

@unmanaged
class Joining {
  /** The stored copy of the schedule, once it has a new part. */
  source: usize;
  comparisons: i32;
  /** A column is nearly critical if its longest path is within this of the makespan. */
  margin: Time;
  /** Of the best join so far. Until there is one, the limit and less than any tightness. */
  makespan: Time;
  tightness: f64;
}
const joining = changetype<Joining>(memory.data(offsetof<Joining>(), 16));

// @inline
function partAt(address: usize): Part {
  return changetype<Part>(address);
}

/**
 * Puts the row first in a list, unless a part there is no later on any column. It drops the parts that the row beats in
 * the same way. `list` is the address of the link to the first part.
 */
function keepPart(list: usize, row: usize, position: i32): bool {
  const width = routes.width;
  const start = partAt(list);
  let dropped: usize = 0;
  let before = start;
  for (let other = start.next; other !== 0; other = before.next) {
    let isEarlier = splat(0);
    let isLater = splat(0);
    let at: usize = 0;
    do {
      const times = v128.load(row + at);
      const otherTimes = v128.load(other + at, ROW);
      isEarlier = v128.or(isEarlier, isBelow(times, otherTimes));
      isLater = v128.or(isLater, isBelow(otherTimes, times));
      at += VECTOR;
    } while (at < width);
    joining.comparisons++;
    if (!v128.any_true(isEarlier)) {
      // The next row will most likely fail on it too, so it moves up.
      before.next = partAt(other).next;
      partAt(other).next = start.next;
      start.next = other;
      return false;
    }
    if (v128.any_true(isLater)) before = partAt(other);
    else {
      before.next = partAt(other).next;
      dropped = other;
    }
  }
  if (joining.source === 0) joining.source = storeSchedule();
  const kept = dropped !== 0 ? dropped : newPart();
  for (let at: usize = 0; at < width; at += VECTOR) v128.store(kept + at, v128.load(row + at), ROW);
  partAt(kept).source = joining.source;
  partAt(kept).position = position;
  partAt(kept).next = start.next;
  start.next = kept;
  return true;
}

/** How many columns are nearly critical at the joint, and how nearly. With fewer, a change is more likely to gain. */
function tightnessOf(front: usize, back: usize, makespan: Time): f64 {
  let sum: f64 = 0;
  for (let column = 0; column < shop.columns; column++) {
    const slack = makespan - timeAt(front + ROW, column) - timeAt(back + ROW, column);
    sum += <f64>(laterTime(joining.margin, slack) - slack);
  }
  return sum;
}

function offerJoin(front: usize, back: usize, makespan: Time): void {
  const tightness = tightnessOf(front, back, makespan);
  if (makespan === joining.makespan && tightness >= joining.tightness) return;
  joining.makespan = makespan;
  joining.tightness = tightness;
  shop.result[Result.Front] = partAt(front).source;
  shop.result[Result.Position] = partAt(front).position;
  shop.result[Result.Back] = partAt(back).source;
}

/** Tries a new part with the counterparts from other schedules. */
function tryJoins(part: usize, counterparts: usize, isFront: bool): void {
  const width = routes.width;
  for (let other = counterparts; other !== 0; other = partAt(other).next) {
    const most = splat(joining.makespan);
    let isTooLong = splat(0);
    let longest = splat(0);
    let at: usize = 0;
    do {
      const times = v128.load(part + at, ROW);
      const otherTimes = v128.load(other + at, ROW);
      // The sum itself may overflow.
      isTooLong = v128.or(isTooLong, isBelow(minus(later(most, times), times), otherTimes));
      longest = later(longest, plus(times, otherTimes));
      at += VECTOR;
    } while (at < width);
    joining.comparisons++;
    if (v128.any_true(isTooLong) || partAt(other).source === joining.source) continue;
    const makespan = largestLane(longest);
    if (makespan <= joining.makespan) offerJoin(isFront ? part : other, isFront ? other : part, makespan);
  }
}

/**
 * Stores the parts of the schedule, and returns the least makespan below `limit` that a new one gives with an older, or
 * else `limit`. Reports the two schedules, the position of the joint in the front's, and as steps the comparisons.
 */
export function joinParts(count: i32, limit: f64, margin: f64): f64 {
  takeIn(count);
  fillHeads(count, count, -1);
  fillTails(0, 0, -1);
  makeRoom();
  joining.source = 0;
  joining.comparisons = 0;
  joining.margin = <Time>margin;
  joining.makespan = <Time>limit;
  joining.tightness = -1;
  let hash: u64 = 0;
  for (let position = 1; position < count; position++) {
    const block = schedule.blocks[position - 1];
    hash += select<u64>(hashOf(jobOf(block)), 0, startOf(block) === 0);
    if (schedule.underWay[position] > 0) continue;
    const set = jobSetOf(hash);
    const fronts = changetype<usize>(set) + offsetof<JobSet>("fronts");
    const backs = changetype<usize>(set) + offsetof<JobSet>("backs");
    if (keepPart(fronts, headsAt(position), position)) tryJoins(set.fronts, set.backs, true);
    if (keepPart(backs, tailsAt(position), position)) tryJoins(set.backs, set.fronts, false);
  }
  shop.result[Result.Steps] = joining.comparisons;
  return <f64>joining.makespan;
}
