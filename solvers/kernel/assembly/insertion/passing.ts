// The best insertion of one job with one worker in each lane, where jobs may pass. The job goes straight between two blocks,
// passes one on the way, or falls behind up to three. All positions and all cuts cost O(m) for each block.
import { Insertion, Result } from "../../layout";
import { earlier, LANES, laneNumbers, lanesBelow, later, plus, splat, timeAt, VECTOR } from "../lanes";
import { allocate } from "../memory";
import { reportInsertion, shop } from "../shop";
import { computeRows, markUsedColumns, prepareBlocks } from "./blocks";
import { cutWith, prepareCuts, tryKind } from "./cuts";
import { fillPaths, gatherWithWorkers, moving, preparePaths } from "./paths";
import { LANE_JOBS, rows } from "./rows";

const BEST_BY_LANE: usize = memory.data(<i32>VECTOR, 16);
/** By position and kind, the shortest longest path through the job. */
let minima: usize = 0;

export function preparePassing(capacity: i32, beyondAnyPath: f64): void {
  prepareBlocks(capacity);
  preparePaths(beyondAnyPath);
  prepareCuts();
  minima = allocate(<usize>(capacity + 1) * Insertion.Count * VECTOR);
}

// @inline
function minimumAt(position: i32, kind: i32): usize {
  return minima + <usize>(position * Insertion.Count + kind) * VECTOR;
}

/** Gives each lane's makespan, if it is below its `limits`. `without` is its makespan without the job. */
// @inline
function tryPositions(count: i32, mayPass: bool, without: v128, limits: v128, masked: bool): v128 {
  const beyond = moving.beyondAnyPath;
  let best = beyond;
  for (let position = 0; position <= count; position++) {
    // A tie with the best so far may still be chosen.
    const tooLong = earlier(limits, plus(later(without, best), splat(1)));
    const straight = fillPaths(position, masked, tooLong);
    v128.store(minimumAt(position, Insertion.Straight), straight);
    best = earlier(best, straight);
    for (let kind = 1; kind < Insertion.Count; kind++) {
      const least = mayPass ? tryKind(position, kind, tooLong, masked) : beyond;
      v128.store(minimumAt(position, kind), least);
      best = earlier(best, least);
    }
  }
  return later(without, best);
}

/** Of the simplest kind that reaches the makespan, the position that leaves the job most slack. Ties go round from `first`. */
function reportBestOf(lane: i32, makespan: Time, count: i32, first: i32): void {
  for (let kind: i32 = Insertion.Straight; ; kind++) {
    let best = -1;
    let least = <Time>(makespan + 1);
    for (let step = 0, position = first; step <= count; step++, position = position === count ? 0 : position + 1) {
      const path = timeAt(minimumAt(position, kind), lane);
      if (path >= least) continue;
      best = position;
      least = path;
    }
    if (best < 0) continue;
    reportInsertion(makespan, best, shop.doubled < 0 ? 0 : lane & 1);
    shop.result[Result.Kind] = kind;
    shop.result[Result.Cut] = kind === Insertion.Straight ? 0 : cutWith(least, best, kind, lane);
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
  memory.fill(moving.used, 0xff, rows.size);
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
        ? tryPositions(blocks, mayPass, without, limits, false)
        : tryPositions(blocks, mayPass, without, limits, true);
    const improving = lanesBelow(best, splat(<Time>limit), lanes);
    if (improving === 0) continue;
    v128.store(BEST_BY_LANE, best);
    let lane = ctz(improving);
    if (shift && (lane & 1) === 0 && timeAt(BEST_BY_LANE, lane + 1) < timeAt(BEST_BY_LANE, lane)) lane++;
    reportBestOf(lane, timeAt(BEST_BY_LANE, lane), blocks, firstPosition);
    return first + (lane >> shift);
  }
  return -1;
}

export function makespanPassing(blocks: i32): f64 {
  v128.store(LANE_JOBS, splat(<Time>shop.jobs));
  markUsedColumns();
  return <f64>v128.extract_lane<Time>(computeRows(blocks), 0);
}
