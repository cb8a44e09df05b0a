// The bound and the guide for all children of a beam's node, four in the lanes. The bound is that of `../tree/children.ts`.
// All groups of four do a column before the next, since each alone would wait for its soft maximum.
import { allocate, List, sizeOf, structureAt } from "../memory";
import { input, shop } from "../shop";
import { keepChoice, worstGuide } from "./choices";
import { guide, LOAD_WEIGHT, LONG_AGO, meanStart, positive, soften, softLater } from "./guide";
import { BACK, cellOf, endsOf, firstColumnOf, isDoubled, Node, openBitsOf } from "./nodes";

/** A job goes to the worker for whom its end, plus this much of its time, is least. */
const TIME_WEIGHT: f32 = 0.75;
/** The doubled machine's estimate is raised by this many spreads, and its square is weighted. */
const WORKERS_MARGIN: f32 = 2;
const WORKERS_WEIGHT: f32 = 2.5;

/** Four children on their way through the columns. */
@unmanaged
class Group {
  guide: v128;
  end: v128;
  /** When the typical job reaches the next column. */
  softArrival: v128;
  bound: v128;
  /** In each lane, a bit for each doubled machine. */
  workers: v128;
  /** Into a line of times, in bytes. */
  offset: usize;
  /** A bit for each lane. */
  open: i32;
}

@unmanaged
class Children {
  /** For each column, a line of f32 times by slot. */
  times: usize;
  lineSize: usize;
  groups: usize;
  groupsEnd: usize;
  /** The number of the far end that was softened last. Siblings share theirs. */
  softened: i32;
}
const children = changetype<Children>(memory.data(offsetof<Children>(), 16));

// @inline
function lineOf(column: i32): usize {
  return children.times + <usize>column * children.lineSize;
}

export function prepareChildren(slotJobs: List<i32>, slots: i32, visible: i32): void {
  const padded = (slots + 3) & ~3;
  children.lineSize = <usize>padded * sizeof<f32>();
  children.times = allocate(<usize>shop.columns * children.lineSize);
  children.groups = allocate(<usize>(visible >> 2) * sizeOf<Group>());
  for (let column = 0; column < shop.columns; column++) {
    const line = changetype<List<f32>>(lineOf(column));
    for (let slot = 0; slot < padded; slot++) line[slot] = <f32>input(slotJobs[min(slot, slots - 1)], column);
  }
}

// @inline
function scaled(factor: f32, values: v128): v128 {
  return f32x4.mul(f32x4.splat(factor), values);
}

function listGroups(node: Node, firstSlot: i32, slots: i32): void {
  const openBits = openBitsOf(node);
  let end = children.groups;
  for (let slot = 0; slot < slots; slot += 4) {
    if (openBits[slot >> 2] === 0) continue;
    const group = structureAt<Group>(end);
    group.guide = group.end = group.bound = group.workers = f32x4.splat(0);
    group.softArrival = f32x4.splat(LONG_AGO);
    group.offset = <usize>(firstSlot + slot) * sizeof<f32>();
    group.open = openBits[slot >> 2];
    end += sizeOf<Group>();
  }
  children.groupsEnd = end;
}

function throughMachine(node: Node, column: i32, near: i32, far: i32): void {
  const load = cellOf(node, column).load;
  const free = f32x4.splat(endsOf(node, column)[near]);
  const rest = f32x4.splat(load + endsOf(node, column)[far]);
  const softRest = f32x4.splat(LOAD_WEIGHT * load + guide.softEnds[2 * column + far] - guide.base);
  const loadWeight = f32x4.splat(LOAD_WEIGHT);
  const reach = guide.reach;
  const curvature = guide.curvature;
  const lag = f32x4.splat(guide.lags[column]);
  const line = lineOf(column);
  for (let at = children.groups, last = children.groupsEnd; at < last; at += sizeOf<Group>()) {
    const group = structureAt<Group>(at);
    const time = v128.load(line + group.offset);
    const start = f32x4.pmax(group.end, free);
    const end = f32x4.add(start, time);
    const softStart = softLater(group.softArrival, end, reach, curvature);
    const excess = positive(f32x4.add(softStart, f32x4.sub(softRest, f32x4.mul(loadWeight, time))));
    group.end = end;
    group.bound = f32x4.pmax(group.bound, f32x4.add(start, rest));
    group.softArrival = f32x4.add(softStart, lag);
    group.guide = f32x4.add(group.guide, f32x4.mul(excess, excess));
  }
}

function throughWorkers(node: Node, doubled: i32, near: i32, far: i32): void {
  const bit = i32x4.splat(1 << shop.pairOf[doubled]);
  const first = endsOf(node, doubled);
  const second = endsOf(node, doubled + 1);
  const softFar = f32x4.splat(guide.softEnds[2 * doubled + far] + WORKERS_MARGIN * guide.spread - guide.base);
  for (let at = children.groups; at < children.groupsEnd; at += sizeOf<Group>()) {
    const group = structureAt<Group>(at);
    const firstTime = v128.load(lineOf(doubled) + group.offset);
    const secondTime = v128.load(lineOf(doubled + 1) + group.offset);
    const firstStart = f32x4.pmax(group.end, f32x4.splat(first[near]));
    const secondStart = f32x4.pmax(group.end, f32x4.splat(second[near]));
    const gain = scaled(1 + TIME_WEIGHT, f32x4.sub(firstTime, secondTime));
    const toSecond = f32x4.lt(f32x4.sub(secondStart, firstStart), gain);
    const firstFree = f32x4.add(firstStart, v128.andnot(firstTime, toSecond));
    const secondFree = f32x4.add(secondStart, v128.and(secondTime, toSecond));
    group.workers = v128.or(group.workers, v128.and(bit, toSecond));
    group.end = v128.bitselect(secondFree, firstFree, toSecond);

    const loadEach = f32x4.sub(f32x4.splat(cellOf(node, doubled).load), scaled(0.5, f32x4.pmin(firstTime, secondTime)));
    const viaFirst = f32x4.add(firstFree, f32x4.splat(first[far]));
    const viaSecond = f32x4.add(secondFree, f32x4.splat(second[far]));
    const viaBoth = f32x4.add(loadEach, scaled(0.5, f32x4.add(viaFirst, viaSecond)));
    group.bound = f32x4.pmax(f32x4.pmax(group.bound, viaBoth), f32x4.pmax(viaFirst, viaSecond));

    const softStart = softLater(group.softArrival, f32x4.pmin(firstFree, secondFree));
    const softNear = meanStart(group.softArrival, softStart, f32x4.pmax(firstFree, secondFree));
    const excess = positive(f32x4.add(softNear, f32x4.add(scaled(LOAD_WEIGHT, loadEach), softFar)));
    group.softArrival = f32x4.add(softStart, f32x4.splat(guide.lags[doubled]));
    group.guide = f32x4.add(group.guide, scaled(WORKERS_WEIGHT, f32x4.mul(excess, excess)));
  }
}

/** Adds each visible open job at the `near` end of the node. Nodes come in the order of their `index`. */
export function measureChildren(node: Node, index: i32, firstSlot: i32, slots: i32, near: i32): void {
  const far = 1 - near;
  const farNumber = far === BACK ? node.backNumber : node.frontNumber;
  if (index === 0 || farNumber !== children.softened) soften(node, far);
  children.softened = farNumber;
  listGroups(node, firstSlot, slots);
  const step = near === BACK ? -1 : 1;
  for (let column = near === BACK ? shop.columns - 1 : 0; <u32>column < <u32>shop.columns; column += step) {
    if (!isDoubled(column)) throughMachine(node, column, near, far);
    else if (column === firstColumnOf(column)) throughWorkers(node, column, near, far);
  }
}

/** Offers those with a bound below `limit`. */
export function offerChildren(parent: i32, limit: f32, areComplete: bool): void {
  for (let at = children.groups; at < children.groupsEnd; at += sizeOf<Group>()) {
    const group = structureAt<Group>(at);
    const ofBound = scaled(guide.boundWeight, f32x4.sub(group.bound, f32x4.splat(guide.base)));
    // With no job left open, the bound is the makespan.
    group.guide = areComplete ? group.bound : f32x4.add(group.guide, ofBound);
    const kept = v128.and(f32x4.lt(group.bound, f32x4.splat(limit)), f32x4.lt(group.guide, f32x4.splat(worstGuide())));
    for (let lanes = group.open & i32x4.bitmask(kept); lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const own = changetype<List<f32>>(at + offsetof<Group>("guide"))[lane];
      const slot = <i32>(group.offset / sizeof<f32>()) + lane;
      const workers = changetype<List<i32>>(at + offsetof<Group>("workers"))[lane];
      if (own < worstGuide()) keepChoice(own, parent, slot, workers);
    }
  }
}
