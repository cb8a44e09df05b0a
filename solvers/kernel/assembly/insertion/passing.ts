// The best insertion of one job with one worker in each lane, where it may change places with a neighbour on the way
// (after Benavides and Ritt, 2016 and 2018). All positions and all cuts cost O(m) for each block.
//
// At a position, let f[k] be the job's end on column k, and g[k] its tail from there. A path through it leaves it at some
// k or enters it at some k, so with A[k] = max of f + tails up to k, and B[k] = max of heads + g from k on:
//   straight                      A[last]
//   passes blocks from cut c on   max(A after[c − 1], f after[c − 1] + g before[c], B before[c])
//   falls behind from cut c on    the same with before and after exchanged, and the paths through the block between.
//
// A rises along the columns and B falls. So counting the columns on which each is short enough tells whether any cut can
// be, and most positions need no look at their cuts.
import { endOf, Insertion, jobOf, Result, startOf } from "../../layout";
import {
  countIfBelow,
  earlier,
  LANES,
  laneNumbers,
  lanesBelow,
  later,
  plus,
  setTime,
  splat,
  TIME,
  timeAt,
  VECTOR,
} from "../lanes";
import { allocate, sizeOf, structureAt } from "../memory";
import { reportInsertion, shop, workerOf } from "../shop";
import {
  computeRows,
  hasRowsByJob,
  headsBefore,
  markUsedColumns,
  prepareBlocks,
  schedule,
  skipsColumn,
  tailsAfter,
  usedIn,
  where,
} from "./blocks";
import { LANE_JOBS, LANE_TIMES, rows, timesOf } from "./rows";
import { gather } from "./shift";

/** At one position: on how many columns A and B are short enough. */
@unmanaged
class ShortColumns {
  leaving: v128;
  entering: v128;
}
/** For the last four positions. */
const SHORT_COLUMNS = memory.data(4 * <i32>offsetof<ShortColumns>(), 16);

/** The paths through the job at one position and column: f, A, g and B above. */
@unmanaged
class Paths {
  end: v128;
  leaving: v128;
  tail: v128;
  entering: v128;
}

@unmanaged
class PassingInsertion {
  beyondAnyPath: v128;
  /** For each column, at the last four positions. */
  paths: usize;
  /** A row with all bits set, except in the columns of the workers whom the lane does not try. */
  laneUsed: usize;
  blockEnds: usize;
  /** By position and kind, the shortest longest path through the job. */
  minima: usize;
  /** By kind and cut, the same at the last position. */
  cuts: usize;
}
const passing = changetype<PassingInsertion>(memory.data(offsetof<PassingInsertion>(), 16));

export function preparePassing(capacity: i32, beyondAnyPath: f64): void {
  prepareBlocks(capacity);
  passing.paths = allocate(4 * <usize>shop.columns * sizeOf<Paths>());
  passing.laneUsed = allocate(rows.size);
  passing.blockEnds = allocate(rows.size);
  passing.minima = allocate(<usize>(capacity + 1) * Insertion.Count * VECTOR);
  passing.cuts = allocate(<usize>Insertion.Count * rows.size);
  passing.beyondAnyPath = splat(<Time>beyondAnyPath);
}

// @inline
function pathsAt(position: i32): usize {
  return passing.paths + <usize>((position & 3) * shop.columns) * sizeOf<Paths>();
}

// @inline
function shortColumnsAt(position: i32): ShortColumns {
  return structureAt<ShortColumns>(SHORT_COLUMNS, position & 3);
}

/** `column` is an offset into a row. */
// @inline
function onColumn(paths: usize, column: usize): Paths {
  return changetype<Paths>(paths + column * (sizeOf<Paths>() / VECTOR));
}

// @inline
function minimumAt(position: i32, kind: i32): usize {
  return passing.minima + <usize>(position * Insertion.Count + kind) * VECTOR;
}

// @inline
function markUnused(column: i32, lane: i32): void {
  memory.fill(passing.laneUsed + <usize>column * VECTOR + <usize>lane * TIME, 0, TIME);
  setTime(LANE_TIMES + <usize>column * VECTOR, lane, 0);
}

/** With doubled machines, each job has two lanes: one for each worker at `freePair`. At the others it keeps its worker. */
function gatherWithWorkers(first: i32, lanes: i32, freePair: i32): void {
  const shift = i32(shop.doubled >= 0);
  gather(first, lanes, shift);
  if (hasRowsByJob()) memory.fill(passing.laneUsed, 0xff, rows.size);
  for (let lane = 0; lane < lanes && shop.hasSkips; lane++) {
    for (let column = 0; column < shop.columns; column++) {
      if (skipsColumn(shop.candidates[first + (lane >> shift)], column)) markUnused(column, lane);
    }
  }
  for (let pair = 0; pair < shop.pairs; pair++) {
    const column = shop.pairColumns[pair];
    for (let lane = 0; lane < lanes; lane++) {
      const worker = pair === freePair ? lane & 1 : workerOf(shop.candidates[first + (lane >> 1)], pair);
      markUnused(column + 1 - worker, lane);
    }
  }
}

// @inline
function fillPaths(position: i32, masked: bool, tooLong: v128): v128 {
  const size = rows.size;
  const heads = headsBefore(position);
  const tails = tailsAfter(position);
  const paths = pathsAt(position);
  const used = passing.laneUsed;
  let end = splat(0);
  let tail = splat(0);
  let leaving = splat(0);
  let entering = splat(0);
  let shortLeaving = splat(0);
  let shortEntering = splat(0);
  for (let column: usize = 0, mirrored = size - VECTOR; column < size; column += VECTOR, mirrored -= VECTOR) {
    end = plus(later(end, where(masked, used + column, v128.load(heads + column))), v128.load(column, LANE_TIMES));
    leaving = later(leaving, plus(end, where(masked, used + column, v128.load(tails + column))));
    onColumn(paths, column).end = end;
    onColumn(paths, column).leaving = leaving;
    tail = plus(
      later(tail, where(masked, used + mirrored, v128.load(tails + mirrored))),
      v128.load(mirrored, LANE_TIMES),
    );
    entering = later(entering, plus(tail, where(masked, used + mirrored, v128.load(heads + mirrored))));
    onColumn(paths, mirrored).tail = tail;
    onColumn(paths, mirrored).entering = entering;
    shortLeaving = countIfBelow(shortLeaving, leaving, tooLong);
    shortEntering = countIfBelow(shortEntering, entering, tooLong);
  }
  shortColumnsAt(position).leaving = shortLeaving;
  shortColumnsAt(position).entering = shortEntering;
  return leaving;
}

/** The job stands at the position of `upper` before the cut, and at that of `lower` from the cut on. */
// @inline
function acrossCut(upper: usize, lower: usize, cut: usize): v128 {
  const last = onColumn(upper, cut - VECTOR);
  const next = onColumn(lower, cut);
  return later(later(last.leaving, next.entering), plus(last.end, next.tail));
}

// @inline
function noteCut(recording: bool, kind: i32, cut: usize, path: v128): v128 {
  if (recording) v128.store(passing.cuts + <usize>kind * rows.size + cut, path);
  return path;
}

/** Tries all cuts of the block before a position, whose paths and those of the two before it are filled. */
// @inline
function tryCuts(position: i32, masked: bool, recording: bool): void {
  const block = schedule.blocks[position - 1];
  const from = <usize>startOf(block) * VECTOR;
  const times = timesOf(jobOf(block));
  const used = usedIn(block);
  const laneUsed = passing.laneUsed;
  const blockEnds = passing.blockEnds;
  const after = pathsAt(position);
  const before = pathsAt(position - 1);
  const beforeTwo = pathsAt(max(0, position - 2));
  const to = <usize>endOf(block) * VECTOR;
  let end = splat(0);
  for (let column = from; column < to; column += VECTOR) {
    const waitsFor = where(masked, laneUsed + column, where(masked, used + column, onColumn(before, column).end));
    end = plus(later(end, waitsFor), where(masked, used + column, v128.load(times + column)));
    v128.store(blockEnds + column, end);
  }
  let tail = splat(0);
  let passesOne = passing.beyondAnyPath;
  let fallsBehind = passesOne;
  let passesTwo = passesOne;
  for (let cut = to - VECTOR; cut > from; cut -= VECTOR) {
    const delays = where(masked, laneUsed + cut, where(masked, used + cut, onColumn(after, cut).tail));
    tail = plus(later(tail, delays), where(masked, used + cut, v128.load(times + cut)));
    const throughBlock = plus(v128.load(blockEnds + cut - VECTOR), tail);
    passesOne = earlier(passesOne, noteCut(recording, Insertion.PassesOne, cut, acrossCut(after, before, cut)));
    passesTwo = earlier(passesTwo, noteCut(recording, Insertion.PassesTwo, cut, acrossCut(after, beforeTwo, cut)));
    fallsBehind = earlier(
      fallsBehind,
      noteCut(recording, Insertion.FallsBehind, cut, later(acrossCut(before, after, cut), throughBlock)),
    );
  }
  v128.store(minimumAt(position, Insertion.PassesOne), passesOne);
  v128.store(minimumAt(position, Insertion.FallsBehind), fallsBehind);
  v128.store(minimumAt(position, Insertion.PassesTwo), passesTwo);
}

// @inline
function someCutMayDo(position: i32): bool {
  const after = shortColumnsAt(position);
  const before = shortColumnsAt(position - 1);
  const passes = plus(after.leaving, later(before.entering, shortColumnsAt(max(0, position - 2)).entering));
  return lanesBelow(splat(<Time>(shop.columns - 1)), later(passes, plus(before.leaving, after.entering)), LANES) !== 0;
}

/** Gives each lane's makespan, if it is below its `limits`. `without` is its makespan without the job. */
// @inline
function tryPositions(count: i32, mayPass: bool, without: v128, limits: v128, masked: bool): v128 {
  const beyond = passing.beyondAnyPath;
  let best = beyond;
  for (let position = 0; position <= count; position++) {
    // A tie with the best so far may still be chosen.
    const straight = fillPaths(position, masked, earlier(limits, plus(later(without, best), splat(1))));
    v128.store(minimumAt(position, Insertion.Straight), straight);
    best = earlier(best, straight);
    const triesCuts = position > 0 && mayPass && someCutMayDo(position);
    if (triesCuts) tryCuts(position, masked, false);
    for (let kind = 1; kind < Insertion.Count; kind++) {
      if (triesCuts) best = earlier(best, v128.load(minimumAt(position, kind)));
      else v128.store(minimumAt(position, kind), beyond);
    }
  }
  return later(without, best);
}

function bestCut(position: i32, kind: i32, lane: i32): i32 {
  for (let at = max(0, position - 2); at <= position; at++) fillPaths(at, true, splat(0));
  tryCuts(position, true, true);
  const least = timeAt(minimumAt(position, kind), lane);
  let cut = <usize>(endOf(schedule.blocks[position - 1]) - 1) * VECTOR;
  while (timeAt(passing.cuts + <usize>kind * rows.size + cut, lane) !== least) cut -= VECTOR;
  return <i32>(cut / VECTOR);
}

/** Of the simplest kind that reaches the makespan, the position that leaves the job most slack. Ties go round from `first`. */
function reportBestOf(lane: i32, makespan: Time, count: i32, first: i32): void {
  for (let kind: i32 = Insertion.Straight; ; kind++) {
    let best = -1;
    let least = <Time>(makespan + 1);
    for (let step = 0, position = first; step <= count; step++, position = position === count ? 0 : position + 1) {
      const path = timeAt(minimumAt(position, kind), lane);
      if (path >= least || (position === 0 && kind !== Insertion.Straight)) continue;
      best = position;
      least = path;
    }
    if (best < 0) continue;
    reportInsertion(makespan, best, shop.doubled < 0 ? 0 : lane & 1);
    shop.result[Result.Kind] = kind;
    shop.result[Result.Cut] = kind === Insertion.Straight ? 0 : bestCut(best, kind, lane);
    return;
  }
}

/**
 * Finds the first candidate whose best insertion gives a makespan below `limit`, and returns its index, or −1. Reports that
 * makespan, the position among all blocks, the worker at `freePair`, the kind of insertion and its cut.
 */
export function shiftPassing(
  blocks: i32,
  count: i32,
  limit: f64,
  mayPass: bool,
  firstPosition: i32,
  freePair: i32,
): i32 {
  const shift = i32(shop.doubled >= 0);
  const cuts = mayPass && shop.columns > 1;
  memory.fill(passing.laneUsed, 0xff, rows.size);
  markUsedColumns();
  for (let first = 0; first < count; first += LANES >> shift) {
    const lanes = min(LANES, (count - first) << shift);
    gatherWithWorkers(first, lanes, freePair);
    const without = computeRows(blocks);
    if (lanesBelow(without, splat(<Time>limit), lanes) === 0) continue;
    const hopeful = v128.and(
      v128.lt<Time>(without, splat(<Time>limit)),
      v128.lt<Time>(laneNumbers(), splat(<Time>lanes)),
    );
    const limits = v128.and(hopeful, splat(<Time>limit));
    const best =
      shop.doubled < 0 && !shop.hasSkips
        ? tryPositions(blocks, cuts, without, limits, false)
        : tryPositions(blocks, cuts, without, limits, true);
    const improving = lanesBelow(best, splat(<Time>limit), lanes);
    if (improving === 0) continue;
    v128.store(passing.blockEnds, best);
    let lane = ctz(improving);
    if (shift && (lane & 1) === 0 && timeAt(passing.blockEnds, lane + 1) < timeAt(passing.blockEnds, lane)) lane++;
    reportBestOf(lane, timeAt(passing.blockEnds, lane), blocks, firstPosition);
    return first + (lane >> shift);
  }
  return -1;
}

export function makespanPassing(blocks: i32): f64 {
  v128.store(LANE_JOBS, splat(<Time>shop.jobs));
  markUsedColumns();
  return <f64>v128.extract_lane<Time>(computeRows(blocks), 0);
}
