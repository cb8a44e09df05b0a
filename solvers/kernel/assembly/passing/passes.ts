// Insertions in which the job passes blocks and falls behind them, on any columns.
//
// The job delays the blocks that it is ahead of, and they delay it in turn once it falls behind them. So a dynamic program
// goes through the columns with a label for each position: a way for the job to get there, with the ends that it gives the
// blocks. Each label is exact, but at most one is kept for a position, so a few insertions are missed.
import { STRETCH, View } from "../../layout";
import {
  earlier,
  LANES,
  laneBits,
  laneNumbers,
  largestTime,
  later,
  laterTime,
  minus,
  plus,
  splat,
  TIME,
  timeAt,
  VECTOR,
} from "../lanes";
import { allocateList, allocateView, List } from "../memory";
import { runningMax, spreadLast } from "../scan";
import { shop } from "../shop";
import { fillLoads, loads, PREVIOUS_LANES } from "./loads";
import { moving } from "./rooms";
import { isUsed } from "./routes";
import { cellAt, HEADS, LINE, LOAD_AFTER, LOAD_FROM, PARENT, ROOM, stretch, TAILS, timeIn, USED } from "./stretch";

/** Among whole insertions, the length of the path counts for more. */
const LAST_PENALTY_WEIGHT = 0.25;

/** A line follows it from `ENDS` on: by block, its job's last end so far, if a path from the moving job leads there. */
@unmanaged
class Label {
  /** Of the moving job. */
  end: Time;
  /** Of the paths through it so far. */
  longest: Time;
  /** For its changes of position so far. */
  penalty: Time;
}
const ENDS: usize = 2 * VECTOR;
const LABELS_BYTES: usize = <usize>STRETCH * (ENDS + LINE);
/** For the last column and the next. */
const LABELS: usize = memory.data(2 * <i32>LABELS_BYTES, 16);
/** By position, of the best way there: the job's start plus the penalty. */
const SCORES: usize = memory.data(<i32>LINE, 16);

@unmanaged
class Passes {
  /** By column: the job's position among all blocks, in the insertion that was found last. */
  positions: List<i32>;
  /** The same within the stretch. */
  lanes: List<i32>;
  /** For each change of position. A needless pass takes slack from the other jobs. */
  penalty: Time;
  /** A position gets no label if the job has this much less slack there than at the best. */
  margin: Time;
}
export const passes = changetype<Passes>(memory.data(offsetof<Passes>(), 16));

export function preparePasses(): void {
  passes.positions = allocateView<i32>(View.PositionsByColumn, shop.columns);
  passes.lanes = allocateList<i32>(shop.columns);
}

export function tunePasses(penalty: f64, margin: f64): void {
  passes.margin = <Time>margin;
  passes.penalty = <Time>penalty;
}

// @inline
function labelAt(labels: usize, lane: i32): Label {
  return changetype<Label>(labels + <usize>lane * (ENDS + LINE));
}

// @inline
function endsOf(label: Label): List<Time> {
  return changetype<List<Time>>(changetype<usize>(label) + ENDS);
}

/** Takes a label's blocks through a column. If the job uses that, it offers the label to each position with room. */
// @inline
function extend(label: Label, lane: i32, column: i32, ofChange: Time, offers: bool): void {
  const ends = endsOf(label);
  for (let left = loads.resuming[column]; left !== 0; left &= left - 1)
    ends[ctz(left)] = ends[PREVIOUS_LANES[ctz(left)]];
  const line = cellAt(column, 0);
  const width = stretch.width;
  const arrival = splat(label.end);
  const penalty = splat(label.penalty);
  const ofChanges = splat(ofChange);
  const noScore = splat(largestTime());
  const own = splat(<Time>lane);
  const step = splat(<Time>LANES);
  let lanes = laneNumbers();
  let carry = splat(0);
  let at: usize = 0;
  do {
    const cell = line + at;
    const used = v128.load(cell, USED);
    const before = v128.load(changetype<usize>(ends) + at);
    // As in `rows.ts`, with the remaining load added the ends are a running maximum.
    const latest = later(runningMax(plus(v128.and(before, used), v128.load(cell, LOAD_FROM))), carry);
    const free = minus(latest, v128.load(cell, LOAD_AFTER));
    v128.store(changetype<usize>(ends) + at, v128.bitselect(free, before, used));
    carry = spreadLast(latest);
    if (offers) {
      const start = later(later(arrival, v128.load(cell, HEADS)), free);
      const score = plus(plus(start, penalty), v128.andnot(ofChanges, v128.eq<Time>(lanes, own)));
      const offered = later(score, v128.and(noScore, v128.ge<Time>(start, v128.load(cell, ROOM))));
      const former = v128.load(SCORES + at);
      const best = earlier(former, offered);
      v128.store(SCORES + at, best);
      v128.store(cell, v128.bitselect(v128.load(cell, PARENT), own, v128.eq<Time>(best, former)), PARENT);
      lanes = plus(lanes, step);
    }
    at += VECTOR;
  } while (at < width);
}

/** A bit for each position that has had an offer. */
// @inline
function withScores(): u32 {
  let lacking: u32 = 0;
  for (let at: usize = 0; at < LINE; at += VECTOR)
    lacking |= laneBits(v128.eq<Time>(v128.load(SCORES + at), splat(largestTime()))) << (<i32>(at / TIME));
  return ~lacking & (<u32>-1 >> (32 - stretch.count));
}

// @inline
function slackAt(column: i32, lane: i32): Time {
  const score = timeAt(SCORES, lane);
  return laterTime(timeIn(ROOM, column, lane), score) - score;
}

/** Of the positions that were reached, those that are worth a label. */
function withMostSlack(reached: u32, column: i32): u32 {
  if (popcnt(reached) === 1) return reached;
  let most: Time = 0;
  for (let left = reached; left !== 0; left &= left - 1) most = laterTime(most, slackAt(column, ctz(left)));
  let kept: u32 = 0;
  for (let left = reached; left !== 0; left &= left - 1)
    kept |= u32(most - slackAt(column, ctz(left)) <= passes.margin) << ctz(left);
  return kept;
}

/** Puts the job at a position, where it delays the blocks after it. */
// @inline
function makeLabel(label: Label, parents: usize, lane: i32, column: i32, ofChange: Time): void {
  const parentLane = <i32>timeIn(PARENT, column, lane);
  const parent = labelAt(parents, parentLane);
  const line = cellAt(column, 0);
  const width = stretch.width;
  label.penalty = parent.penalty + select<Time>(0, ofChange, parentLane === lane);
  const end = timeAt(SCORES, lane) - label.penalty + timeAt(moving.times, column);
  label.end = end;
  label.longest = laterTime(parent.longest, end + timeIn(TAILS, column, lane));
  const withLoad = splat(end + timeIn(LOAD_AFTER, column, lane));
  const own = splat(<Time>lane);
  const step = splat(<Time>LANES);
  let lanes = laneNumbers();
  let at: usize = 0;
  do {
    const isDelayed = v128.and(v128.load(line + at, USED), v128.lt<Time>(own, lanes));
    const delayed = v128.and(isDelayed, minus(withLoad, v128.load(line + at, LOAD_AFTER)));
    v128.store(changetype<usize>(label) + at, later(delayed, v128.load(changetype<usize>(parent) + at, ENDS)), ENDS);
    lanes = plus(lanes, step);
    at += VECTOR;
  } while (at < width);
}

/** Goes back from a label of the last column. Tells whether the insertion adds few enough blocks. */
function tracePositions(last: i32): bool {
  const lanes = passes.lanes;
  let added = 1;
  let lane = last;
  let after = last;
  for (let column = shop.columns - 1; column >= 0; column--) {
    // An unused column is given the position of the next, but no block is cut between two workers.
    lanes[column] = after;
    if (!isUsed(moving.used, column)) continue;
    added += lane < after ? 1 : lane - after;
    lanes[column] = after = lane;
    const pair = shop.pairOf[column];
    if (pair >= 0 && shop.pairColumns[pair] === column) lanes[column + 1] = lane;
    lane = <i32>timeIn(PARENT, column, lane);
  }
  if (added > STRETCH) return false;
  for (let column = 0; column < shop.columns; column++) passes.positions[column] = stretch.positions[lanes[column]];
  return true;
}

// @inline
function finalScoreOf(label: Label): f64 {
  return <f64>label.longest + LAST_PENALTY_WEIGHT * <f64>label.penalty;
}

/** The longest path through the job in an insertion that keeps to its rooms, or else their limit. */
export function measurePasses(): Time {
  if (!stretch.hasLoads) fillLoads();
  const noScore = splat(largestTime());
  let labels = LABELS;
  let reached: u32 = 1;
  // The first position is free.
  let ofChange: Time = 0;
  for (let at: usize = 0; at < ENDS + stretch.width; at += VECTOR) v128.store(labels + at, splat(0));
  for (let column = 0; column < shop.columns; column++) {
    if (!isUsed(moving.used, column)) {
      for (let left = reached; left !== 0; left &= left - 1) extend(labelAt(labels, ctz(left)), 0, column, 0, false);
      continue;
    }
    for (let at: usize = 0; at < LINE; at += VECTOR) v128.store(SCORES + at, noScore);
    let left = reached;
    do {
      extend(labelAt(labels, ctz(left)), ctz(left), column, ofChange, true);
      left &= left - 1;
    } while (left !== 0);
    reached = withScores();
    if (reached === 0) return moving.limit;
    left = reached = withMostSlack(reached, column);
    const parents = labels;
    labels = 2 * LABELS + LABELS_BYTES - parents;
    do {
      makeLabel(labelAt(labels, ctz(left)), parents, ctz(left), column, ofChange);
      left &= left - 1;
    } while (left !== 0);
    ofChange = passes.penalty;
  }
  let best = labelAt(labels, ctz(reached));
  let bestLane = <i32>ctz(reached);
  for (let left = reached; left !== 0; left &= left - 1) {
    const label = labelAt(labels, ctz(left));
    if (finalScoreOf(label) >= finalScoreOf(best)) continue;
    best = label;
    bestLane = ctz(left);
  }
  return tracePositions(bestLane) ? best.longest : moving.limit;
}
