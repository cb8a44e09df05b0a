// The best insertion of one job with one worker in each lane, where it may change places with a neighbour on the way
// (after Benavides and Ritt, 2016 and 2018). All positions and all cuts cost O(m) for each block.
//
// At a position, let f[k] be the job's end on column k, and g[k] its tail from there. A path through it leaves it at some
// k or enters it at some k, so with A[k] = max of f + tails up to k, and B[k] = max of heads + g from k on:
//   straight                      A[last]
//   passes blocks from cut c on   max(A after[c − 1], f after[c − 1] + g before[c], B before[c])
//   falls behind from cut c on    the same with before and after exchanged, and the paths through the block between.
import {
  blocksAt,
  computeRows,
  endOf,
  headsBefore,
  jobOf,
  prepareBlocks,
  startOf,
  tailsAfter,
  usedBy,
  usedIn,
  where,
} from "./blocks";
import { earlier, LANES, lanesBelow, later, plus, setTime, splat, TIME, timeAt, VECTOR } from "./lanes";
import { laneJobsAt, MIXED, rowSize, timesOf } from "./rows";
import { allocate, candidatesAt, columns, doubled, jobAt, jobs, report } from "./shop";

/** The kinds of insertion, the simplest first. */
const STRAIGHT = 0;
const PASSES_ONE = 1;
const FALLS_BEHIND = 2;
const PASSES_TWO = 3;
const KINDS = 4;

/** A profile has these four vectors for each column. */
const END: usize = 0;
const LEAVING: usize = 16;
const TAIL: usize = 32;
const ENTERING: usize = 48;

/** For the last four positions. */
let profilesAt: usize = 0;
let laneUsedAt: usize = 0;
let blockEndsAt: usize = 0;
/** By position and kind, the shortest longest path through the job. */
let minimaAt: usize = 0;
/** By kind and cut, the same at the last position. */
let cutsAt: usize = 0;
let never = splat(0);

export function preparePassing(capacity: i32, beyondAnyPath: f64): void {
  prepareBlocks(capacity);
  profilesAt = allocate(4 * 4 * rowSize);
  laneUsedAt = allocate(rowSize);
  blockEndsAt = allocate(rowSize);
  minimaAt = allocate(<usize>(capacity + 1) * KINDS * VECTOR);
  cutsAt = allocate(<usize>KINDS * rowSize);
  never = splat(<Time>beyondAnyPath);
}

// @inline
function profileAt(position: i32): usize {
  return profilesAt + <usize>(position & 3) * 4 * rowSize;
}

// @inline
function minimumAt(position: i32, kind: i32): usize {
  return minimaAt + <usize>(position * KINDS + kind) * VECTOR;
}

/** With a doubled machine, each job has two lanes, one for each worker. */
function gather(first: i32, lanes: i32): void {
  const shift = i32(doubled >= 0);
  for (let lane = 0; lane < lanes; lane++) {
    const job = jobAt(candidatesAt, first + (lane >> shift));
    const times = timesOf(job);
    const used = usedBy(lane & shift);
    const inLane = <usize>lane * TIME;
    setTime(laneJobsAt, lane, <Time>job);
    for (let column: usize = 0; column < rowSize; column += VECTOR)
      store<Time>(MIXED + inLane + column, load<Time>(times + column));
    if (doubled < 0) continue;
    memory.copy(laneUsedAt + inLane + <usize>doubled * VECTOR, used + <usize>doubled * VECTOR, TIME);
    memory.copy(laneUsedAt + inLane + <usize>(doubled + 1) * VECTOR, used + <usize>(doubled + 1) * VECTOR, TIME);
    setTime(MIXED + <usize>(doubled + 1 - (lane & 1)) * VECTOR, lane, 0);
  }
}

// @inline
function fillProfile(position: i32, masked: bool): v128 {
  const size = rowSize;
  const heads = headsBefore(position);
  const tails = tailsAfter(position);
  const profile = profileAt(position);
  const used = laneUsedAt;
  let end = splat(0);
  let tail = splat(0);
  let leaving = splat(0);
  let entering = splat(0);
  for (let column: usize = 0, mirrored = size - VECTOR; column < size; column += VECTOR, mirrored -= VECTOR) {
    end = plus(later(end, where(masked, used + column, v128.load(heads + column))), v128.load(column, MIXED));
    leaving = later(leaving, plus(end, where(masked, used + column, v128.load(tails + column))));
    v128.store(profile + 4 * column, end, END);
    v128.store(profile + 4 * column, leaving, LEAVING);
    tail = plus(later(tail, where(masked, used + mirrored, v128.load(tails + mirrored))), v128.load(mirrored, MIXED));
    entering = later(entering, plus(tail, where(masked, used + mirrored, v128.load(heads + mirrored))));
    v128.store(profile + 4 * mirrored, tail, TAIL);
    v128.store(profile + 4 * mirrored, entering, ENTERING);
  }
  return leaving;
}

/** The job stands at the position of `upper` before the cut, and at that of `lower` from the cut on. */
// @inline
function acrossCut(upper: usize, lower: usize, cut: usize): v128 {
  const last = upper + 4 * (cut - VECTOR);
  const next = lower + 4 * cut;
  return later(
    later(v128.load(last, LEAVING), v128.load(next, ENTERING)),
    plus(v128.load(last, END), v128.load(next, TAIL)),
  );
}

// @inline
function noteCut(recording: bool, kind: i32, cut: usize, path: v128): v128 {
  if (recording) v128.store(cutsAt + <usize>kind * rowSize + cut, path);
  return path;
}

/** Tries all cuts of the block before a position, whose profile and the two before it are filled. */
// @inline
function tryCuts(position: i32, masked: bool, recording: bool): void {
  const block = jobAt(blocksAt, position - 1);
  const from = startOf(block);
  const times = timesOf(jobOf(block));
  const used = usedIn(block);
  const laneUsed = laneUsedAt;
  const blockEnds = blockEndsAt;
  const after = profileAt(position);
  const before = profileAt(position - 1);
  const beforeTwo = profileAt(max(0, position - 2));
  const to = endOf(block);
  let end = splat(0);
  for (let column = from; column < to; column += VECTOR) {
    const waitsFor = where(
      masked,
      laneUsed + column,
      where(masked, used + column, v128.load(before + 4 * column, END)),
    );
    end = plus(later(end, waitsFor), where(masked, used + column, v128.load(times + column)));
    v128.store(blockEnds + column, end);
  }
  let tail = splat(0);
  let passesOne = never;
  let fallsBehind = passesOne;
  let passesTwo = passesOne;
  for (let cut = to - VECTOR; cut > from; cut -= VECTOR) {
    const delays = where(masked, laneUsed + cut, where(masked, used + cut, v128.load(after + 4 * cut, TAIL)));
    tail = plus(later(tail, delays), where(masked, used + cut, v128.load(times + cut)));
    const throughBlock = plus(v128.load(blockEnds + cut - VECTOR), tail);
    passesOne = earlier(passesOne, noteCut(recording, PASSES_ONE, cut, acrossCut(after, before, cut)));
    passesTwo = earlier(passesTwo, noteCut(recording, PASSES_TWO, cut, acrossCut(after, beforeTwo, cut)));
    fallsBehind = earlier(
      fallsBehind,
      noteCut(recording, FALLS_BEHIND, cut, later(acrossCut(before, after, cut), throughBlock)),
    );
  }
  v128.store(minimumAt(position, PASSES_ONE), passesOne);
  v128.store(minimumAt(position, FALLS_BEHIND), fallsBehind);
  v128.store(minimumAt(position, PASSES_TWO), passesTwo);
}

// @inline
function tryPositions(count: i32, kinds: i32, masked: bool): v128 {
  let best = never;
  for (let position = 0; position <= count; position++) {
    v128.store(minimumAt(position, STRAIGHT), fillProfile(position, masked));
    if (position > 0 && kinds > 1) tryCuts(position, masked, false);
    for (let kind = position > 0 ? kinds - 1 : 0; kind >= 0; kind--)
      best = earlier(best, v128.load(minimumAt(position, kind)));
  }
  return best;
}

function bestCut(position: i32, kind: i32, lane: i32): i32 {
  for (let at = max(0, position - 2); at <= position; at++) fillProfile(at, true);
  tryCuts(position, true, true);
  const least = timeAt(minimumAt(position, kind), lane);
  let cut = endOf(jobAt(blocksAt, position - 1)) - VECTOR;
  while (timeAt(cutsAt + <usize>kind * rowSize + cut, lane) !== least) cut -= VECTOR;
  return <i32>(cut / VECTOR);
}

/** Of the simplest kind that reaches the makespan, the position that leaves the job most slack. Ties go round from `first`. */
function reportBestOf(lane: i32, makespan: Time, count: i32, first: i32): void {
  for (let kind = STRAIGHT; ; kind++) {
    let best = -1;
    let least = <Time>(makespan + 1);
    for (let step = 0, position = first; step <= count; step++, position = position === count ? 0 : position + 1) {
      const path = timeAt(minimumAt(position, kind), lane);
      if (path >= least || (position === 0 && kind !== STRAIGHT)) continue;
      best = position;
      least = path;
    }
    if (best < 0) continue;
    const cut = kind === STRAIGHT ? 0 : bestCut(best, kind, lane);
    report(<f64>makespan, best, (cut * KINDS + kind) * 2 + (doubled < 0 ? 0 : lane & 1));
    return;
  }
}

/**
 * Finds the first candidate whose best insertion gives a makespan below `limit`, and returns its index, or −1. Reports that
 * makespan, the position among all blocks, and (cut · 4 + kind) · 2 + worker.
 */
export function shiftPassing(blocks: i32, count: i32, limit: f64, mayPass: bool, firstPosition: i32): i32 {
  const shift = i32(doubled >= 0);
  const kinds = mayPass && columns > 1 ? KINDS : 1;
  memory.fill(laneUsedAt, 0xff, rowSize);
  for (let first = 0; first < count; first += LANES >> shift) {
    const lanes = min(LANES, (count - first) << shift);
    gather(first, lanes);
    const without = computeRows(blocks);
    if (lanesBelow(without, splat(<Time>limit), lanes) === 0) continue;
    const best = later(without, doubled < 0 ? tryPositions(blocks, kinds, false) : tryPositions(blocks, kinds, true));
    const improving = lanesBelow(best, splat(<Time>limit), lanes);
    if (improving === 0) continue;
    v128.store(blockEndsAt, best);
    let lane = ctz(improving);
    if (shift && (lane & 1) === 0 && timeAt(blockEndsAt, lane + 1) < timeAt(blockEndsAt, lane)) lane++;
    reportBestOf(lane, timeAt(blockEndsAt, lane), blocks, firstPosition);
    return first + (lane >> shift);
  }
  return -1;
}

export function makespanPassing(blocks: i32): f64 {
  v128.store(laneJobsAt, splat(<Time>jobs));
  return <f64>v128.extract_lane<Time>(computeRows(blocks), 0);
}
