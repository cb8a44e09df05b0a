// The best insertion of one job in each lane, where jobs may pass. The job goes straight between two blocks,
// passes one on the way, or falls behind up to three. All positions and all cuts cost O(m) for each block.
import { blocksCrossed, Insertion, Result } from "../../layout";
import { earlier, LANES, laneNumbers, lanesBelow, later, splat, TIME, timeAt, VECTOR } from "../lanes";
import { allocate } from "../memory";
import { reportInsertion, shop } from "../shop";
import { computeBlockHeads, computeBlockTails, markUsedColumns, prepareBlocks } from "./blocks";
import { cutWith, prepareCuts, tryKind } from "./cuts";
import { gatherMoving, moving, prepareMoving, tryStraight, workersAt } from "./moving";
import { fillPaths, preparePaths } from "./paths";
import { LANE_JOBS } from "./rows";

/** The shortest makespan so far, or at first the limit, and the lane that has it. */
@unmanaged
class Best {
  byLane: v128;
  makespan: Time;
  lane: i32;
}
const best = changetype<Best>(memory.data(offsetof<Best>(), 16));
/** By position and kind, the shortest longest path through the job. */
let minima: usize = 0;

export function preparePassing(capacity: i32, beyondAnyPath: f64): void {
  prepareBlocks(capacity);
  prepareMoving(capacity, beyondAnyPath);
  preparePaths();
  prepareCuts();
  minima = allocate(<usize>(capacity + 1) * Insertion.Count * VECTOR);
}

// @inline
function minimumAt(position: i32, kind: i32): usize {
  return minima + <usize>(position * Insertion.Count + kind) * VECTOR;
}

/** Takes in the makespans of the first `lanes`. */
function keepBest(makespans: v128, lanes: i32): void {
  best.byLane = makespans;
  for (let lane = 0; lane < lanes; lane++) {
    const makespan = timeAt(changetype<usize>(best), lane);
    if (makespan >= best.makespan) continue;
    best.makespan = makespan;
    best.lane = lane;
  }
}

/** By lane, the shortest longest path through the job. */
function tryStraightInsertions(count: i32, hasTwoLanes: bool): v128 {
  let least = moving.beyondAnyPath;
  for (let position = 0; position <= count; position++) {
    const straight = tryStraight(position, hasTwoLanes);
    v128.store(minimumAt(position, Insertion.Straight), straight);
    least = earlier(least, straight);
  }
  return least;
}

/** A path must be shorter than this, or else it is zero: in an idle lane, or where the makespan without the job is too long. */
// @inline
function limitsOf(limit: Time, without: v128, lanes: i32): v128 {
  const hopeful = v128.and(v128.lt<Time>(without, splat(limit)), v128.lt<Time>(laneNumbers(), splat(<Time>lanes)));
  return v128.and(hopeful, splat(limit));
}

/** Tries the other kinds. They must beat the best straight insertion of all lanes, which rules most of them out early. */
function tryCutInsertions(count: i32, without: v128, lanes: i32): void {
  let tooLong = limitsOf(best.makespan, without, lanes);
  if (!v128.any_true(tooLong)) return;
  for (let position = 0; position <= count; position++) {
    fillPaths(position, tooLong);
    for (let kind = 1; kind < Insertion.Count; kind++) {
      const least = tryKind(position, kind, tooLong);
      v128.store(minimumAt(position, kind), least);
      if (lanesBelow(least, tooLong, LANES) === 0) continue;
      keepBest(later(without, least), lanes);
      // A tie with it may still be chosen.
      tooLong = limitsOf(<Time>(best.makespan + 1), without, lanes);
    }
  }
}

/** Of the simplest kind that reaches the best makespan, the position that leaves the job most slack. Ties go round from `first`. */
function reportBest(count: i32, first: i32): void {
  const lane = best.lane;
  for (let kind: i32 = Insertion.Straight; ; kind++) {
    let chosen = -1;
    let least = <Time>(best.makespan + 1);
    for (let step = 0, position = first; step <= count; step++, position = position === count ? 0 : position + 1) {
      const path = timeAt(minimumAt(position, kind), lane);
      if (path >= least) continue;
      chosen = position;
      least = path;
    }
    if (chosen < 0) continue;
    const cut = kind === Insertion.Straight ? 0 : cutWith(least, chosen, kind, lane);
    // The job reaches the free pair at one of two positions.
    const isAhead = kind === Insertion.Passes ? <usize>cut * VECTOR <= moving.pair : <usize>cut * VECTOR > moving.pair;
    const workers = workersAt(isAhead ? chosen - blocksCrossed(kind) : chosen);
    reportInsertion(best.makespan, chosen, i32(shop.pairs > 0 && load<u8>(workers + <usize>lane * TIME) !== 0));
    shop.result[Result.Kind] = kind;
    shop.result[Result.Cut] = cut;
    return;
  }
}

/**
 * Finds a candidate whose best insertion gives a makespan below `limit`, and returns its index, or −1. With `mayPass` that
 * is the best of the first lanes that hold any, and otherwise the first. Reports the makespan, the position among all
 * blocks, the worker at `freePair`, the kind of insertion, its cut, and how many candidates were tried.
 */
export function shiftPassing(
  blocks: i32,
  count: i32,
  limit: f64,
  mayPass: bool,
  firstPosition: i32,
  freePair: i32,
): i32 {
  // Where lanes are to spare, each worker gets one. Otherwise a job takes, at each position, the worker who suits it going straight.
  const shift = i32(shop.pairs > 0 && (!mayPass || count <= LANES / 2));
  markUsedColumns();
  best.makespan = <Time>limit;
  for (let first = 0; first < count; first += LANES >> shift) {
    let lanes = min(LANES, (count - first) << shift);
    gatherMoving(first, lanes, shift, freePair);
    const without = computeBlockHeads(blocks);
    if (lanesBelow(without, splat(<Time>limit), lanes) === 0) continue;
    computeBlockTails(blocks);
    const straight = later(without, tryStraightInsertions(blocks, shift === 1));
    const improving = lanesBelow(straight, splat(<Time>limit), lanes);
    if (!mayPass && improving !== 0) lanes = (ctz(improving) | shift) + 1;
    keepBest(straight, lanes);
    if (mayPass) tryCutInsertions(blocks, without, lanes);
    if (best.makespan === <Time>limit) continue;
    reportBest(blocks, firstPosition);
    shop.result[Result.Tried] = first + (lanes >> shift);
    return first + (best.lane >> shift);
  }
  return -1;
}

export function makespanPassing(blocks: i32): f64 {
  v128.store(LANE_JOBS, splat(<Time>shop.jobs));
  markUsedColumns();
  return <f64>v128.extract_lane<Time>(computeBlockHeads(blocks), 0);
}
