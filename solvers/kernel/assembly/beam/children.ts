// The bound and the guide for all children of a beam's node, four in the lanes.
// All fours pass a column before the next, since each alone would wait for its soft maximum.
import { allocate, columns, doubled, input, jobAt } from "../shop";
import { keepChoice, worstGuide } from "./choices";
import {
  base,
  boundWeight,
  LOAD_WEIGHT,
  LONG_AGO,
  lagOf,
  meanStart,
  positive,
  softCurvature,
  softEndAt,
  soften,
  softLater,
  softReach,
  spread,
} from "./guide";
import { BACK, cellOf, isDoubled, LOAD, namesOffset, openOffset } from "./nodes";

/** A job goes to the worker for whom its end, plus this much of its time, is least. */
const THRIFT: f32 = 0.75;
/** The doubled machine's estimate is raised by this many spreads, and its square is weighted. */
const WORKERS_MARGIN: f32 = 2;
const WORKERS_WEIGHT: f32 = 2.5;

/** Four children on their way through the columns. */
@unmanaged
class Four {
  guide!: v128;
  end!: v128;
  /** When the typical job reaches the next column. */
  softArrival!: v128;
  bound!: v128;
  /** Into a line of times. */
  offset!: usize;
  /** A bit for each lane. */
  open!: i32;
  toSecondWorker!: i32;
}
const FOUR: usize = 80;

/** For each column, a line of f32 times by slot. */
let timesAt: usize = 0;
let lineSize: usize = 0;
let foursAt: usize = 0;
let foursEnd: usize = 0;
/** Of the far end that was softened last. Siblings share theirs. */
let softenedName = 0;

export function prepareChildren(slotJobs: usize, slots: i32, window: i32): void {
  const padded = (slots + 3) & ~3;
  lineSize = <usize>padded * 4;
  timesAt = allocate(<usize>columns * lineSize);
  foursAt = allocate(<usize>(window >> 2) * FOUR);
  for (let slot = 0; slot < padded; slot++) {
    const job = jobAt(slotJobs, min(slot, slots - 1));
    for (let column = 0; column < columns; column++) store<f32>(lineOf(column) + slot * 4, <f32>input(job, column));
  }
}

// @inline
function lineOf(column: i32): usize {
  return timesAt + <usize>column * lineSize;
}

// @inline
function scaled(factor: f32, values: v128): v128 {
  return f32x4.mul(f32x4.splat(factor), values);
}

function listFours(node: usize, firstSlot: i32, slots: i32): void {
  foursEnd = foursAt;
  for (let slot = 0; slot < slots; slot += 4) {
    const open = <i32>load<u8>(node + openOffset + (slot >> 2));
    if (open === 0) continue;
    const four = changetype<Four>(foursEnd);
    four.guide = four.end = four.bound = f32x4.splat(0);
    four.softArrival = f32x4.splat(LONG_AGO);
    four.offset = <usize>(firstSlot + slot) * 4;
    four.open = open;
    four.toSecondWorker = 0;
    foursEnd += FOUR;
  }
}

function passMachine(node: usize, column: i32, near: usize, far: usize): void {
  const cell = cellOf(node, column);
  const free = v128.load32_splat(cell + near);
  const rest = f32x4.splat(load<f32>(cell, LOAD) + load<f32>(cell + far));
  const softRest = f32x4.splat(LOAD_WEIGHT * load<f32>(cell, LOAD) + load<f32>(softEndAt(column, far)) - base);
  const loadWeight = f32x4.splat(LOAD_WEIGHT);
  const reach = softReach();
  const curvature = softCurvature();
  const lag = lagOf(column);
  const line = lineOf(column);
  for (let at = foursAt, last = foursEnd; at < last; at += FOUR) {
    const four = changetype<Four>(at);
    const time = v128.load(line + four.offset);
    const start = f32x4.pmax(four.end, free);
    const end = f32x4.add(start, time);
    const softStart = softLater(four.softArrival, end, reach, curvature);
    const excess = positive(f32x4.add(softStart, f32x4.sub(softRest, f32x4.mul(loadWeight, time))));
    four.end = end;
    four.bound = f32x4.pmax(four.bound, f32x4.add(start, rest));
    four.softArrival = f32x4.add(softStart, lag);
    four.guide = f32x4.add(four.guide, f32x4.mul(excess, excess));
  }
}

function passWorkers(node: usize, near: usize, far: usize): void {
  const first = cellOf(node, doubled);
  const second = cellOf(node, doubled + 1);
  const softFar = f32x4.splat(load<f32>(softEndAt(doubled, far)) + WORKERS_MARGIN * spread - base);
  for (let at = foursAt; at < foursEnd; at += FOUR) {
    const four = changetype<Four>(at);
    const firstTime = v128.load(lineOf(doubled) + four.offset);
    const secondTime = v128.load(lineOf(doubled + 1) + four.offset);
    const firstStart = f32x4.pmax(four.end, v128.load32_splat(first + near));
    const secondStart = f32x4.pmax(four.end, v128.load32_splat(second + near));
    const toSecond = f32x4.lt(f32x4.sub(secondStart, firstStart), scaled(1 + THRIFT, f32x4.sub(firstTime, secondTime)));
    const firstFree = f32x4.add(firstStart, v128.andnot(firstTime, toSecond));
    const secondFree = f32x4.add(secondStart, v128.and(secondTime, toSecond));
    four.toSecondWorker = i32x4.bitmask(toSecond);
    four.end = v128.bitselect(secondFree, firstFree, toSecond);

    const loadEach = f32x4.sub(v128.load32_splat(first, LOAD), scaled(0.5, f32x4.pmin(firstTime, secondTime)));
    const viaFirst = f32x4.add(firstFree, v128.load32_splat(first + far));
    const viaSecond = f32x4.add(secondFree, v128.load32_splat(second + far));
    const viaBoth = f32x4.add(loadEach, scaled(0.5, f32x4.add(viaFirst, viaSecond)));
    four.bound = f32x4.pmax(f32x4.pmax(four.bound, viaBoth), f32x4.pmax(viaFirst, viaSecond));

    const softStart = softLater(four.softArrival, f32x4.pmin(firstFree, secondFree));
    const softNear = meanStart(four.softArrival, softStart, f32x4.pmax(firstFree, secondFree));
    const excess = positive(f32x4.add(softNear, f32x4.add(scaled(LOAD_WEIGHT, loadEach), softFar)));
    four.softArrival = f32x4.add(softStart, lagOf(doubled));
    four.guide = f32x4.add(four.guide, scaled(WORKERS_WEIGHT, f32x4.mul(excess, excess)));
  }
}

/** Adds each open job of the window at the `near` end of the node. Nodes come in the order of their `index`. */
export function measureChildren(node: usize, index: i32, firstSlot: i32, slots: i32, near: usize): void {
  const far = near ^ BACK;
  const farName = load<i32>(node + namesOffset + far);
  if (index === 0 || farName !== softenedName) soften(node, far);
  softenedName = farName;
  listFours(node, firstSlot, slots);
  const step = near === BACK ? -1 : 1;
  for (let column = near === BACK ? columns - 1 : 0; <u32>column < <u32>columns; column += step) {
    if (!isDoubled(column)) passMachine(node, column, near, far);
    else if (column === doubled) passWorkers(node, near, far);
  }
}

/** Offers those with a bound below `limit`. A move is twice the slot, plus the worker. */
export function offerChildren(parent: i32, limit: f32, areComplete: bool): void {
  for (let at = foursAt; at < foursEnd; at += FOUR) {
    const four = changetype<Four>(at);
    const ofBound = scaled(boundWeight, f32x4.sub(four.bound, f32x4.splat(base)));
    // With no job left open, the bound is the makespan.
    four.guide = areComplete ? four.bound : f32x4.add(four.guide, ofBound);
    const kept = v128.and(f32x4.lt(four.bound, f32x4.splat(limit)), f32x4.lt(four.guide, f32x4.splat(worstGuide())));
    for (let lanes = four.open & i32x4.bitmask(kept); lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const guide = load<f32>(at + lane * 4);
      const move = 2 * (<i32>(four.offset >> 2) + lane) + ((four.toSecondWorker >> lane) & 1);
      if (guide < worstGuide()) keepChoice(guide, parent, move);
    }
  }
}
