// Beam search from both ends (Libralesso, Focke, Secardin and Jost, 2022), with four children of a node in the lanes.
// The guide is α·bound + (1 − α)·weight·bound·Σ idle/busy over both ends of all machines, where α is the share of fixed jobs.
// On a shop too large for that, it fixes the jobs of one window after another.
import {
  BACK,
  COLUMN,
  choiceAt,
  choiceCount,
  clearChoices,
  FRONT,
  FRONT_IDLE,
  keepChoice,
  LOAD,
  makeBeamChild,
  makeBeamRoot,
  nodeBytes,
  openOffset,
  prepareBeamNodes,
  timesOfFour,
  worstGuide,
} from "./beam-nodes";
import { allocate, columns, jobs, sequenceAt, setJob } from "./shop";

let width = 0;
let window = 0;
let idleWeight: f32 = 0;
let depth = 0;
let nodeCount = 0;
let nodesAt: usize = 0;
let childrenAt: usize = 0;
/** By depth and node: its parent's index and its move. */
let historyAt: usize = 0;
/** For every four jobs of the window, their bounds at the front and at the back. */
let boundsAt: usize = 0;
/** For each column, the node's front, back, and what is left from either end, in all lanes. */
let spreadAt: usize = 0;
let guidesAt: usize = 0;

/** `windowJobs` is a multiple of four. */
export function startBeam(beamWidth: i32, windowJobs: i32, weight: f64): void {
  idleWeight = <f32>weight;
  width = beamWidth;
  window = windowJobs;
  prepareBeamNodes(width, window);
  nodesAt = allocate(<usize>width * nodeBytes);
  childrenAt = allocate(<usize>width * nodeBytes);
  historyAt = allocate(<usize>width * jobs * 8);
  boundsAt = allocate(window * 8);
  spreadAt = allocate(columns * 64);
  guidesAt = allocate(16);
  makeBeamRoot(nodesAt);
  nodeCount = 1;
  depth = 0;
}

// @inline
function sumOfLanes(values: v128): f32 {
  const pairs = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

// @inline
function lanesOf(bits: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8)), i32x4.splat(0));
}

/** Stores the bounds of all children at both ends. Tells whether the back has fewer below the limit, or else higher ones. */
function boundChildren(node: usize, first: i32, fours: i32, limit: v128): bool {
  const spread = spreadAt;
  const size = <usize>columns * 16;
  for (let at = node, to = spread; to < spread + 4 * size; at += COLUMN, to += 64) {
    const front = v128.load32_splat(at, FRONT);
    const back = v128.load32_splat(at, BACK);
    const left = v128.load32_splat(at, LOAD);
    v128.store(to, front);
    v128.store(to, f32x4.add(left, back), 16);
    v128.store(to, back, 32);
    v128.store(to, f32x4.add(left, front), 48);
  }
  let surplus = 0;
  let lead = f32x4.splat(0);
  for (let four = 0; four < fours; four++) {
    const open = <i32>load<u8>(node + openOffset + four);
    if (open === 0) continue;
    const times = timesOfFour(first + 4 * four);
    let frontEnd = f32x4.splat(0);
    let backEnd = frontEnd;
    let frontBound = frontEnd;
    let backBound = frontEnd;
    for (let column: usize = 0, mirrored = size - 16; column < size; column += 16, mirrored -= 16) {
      const frontStart = f32x4.pmax(frontEnd, v128.load(spread + 4 * column));
      const backStart = f32x4.pmax(backEnd, v128.load(spread + 4 * mirrored, 32));
      frontBound = f32x4.pmax(frontBound, f32x4.add(frontStart, v128.load(spread + 4 * column, 16)));
      backBound = f32x4.pmax(backBound, f32x4.add(backStart, v128.load(spread + 4 * mirrored, 48)));
      frontEnd = f32x4.add(frontStart, v128.load(times + column));
      backEnd = f32x4.add(backStart, v128.load(times + mirrored));
    }
    v128.store(boundsAt + <usize>four * 32, frontBound);
    v128.store(boundsAt + <usize>four * 32, backBound, 16);
    const frontKept = v128.and(f32x4.lt(frontBound, limit), lanesOf(open));
    const backKept = v128.and(f32x4.lt(backBound, limit), lanesOf(open));
    surplus += popcnt(i32x4.bitmask(frontKept)) - popcnt(i32x4.bitmask(backKept));
    lead = f32x4.add(lead, f32x4.sub(v128.and(backBound, backKept), v128.and(frontBound, frontKept)));
  }
  return surplus === 0 ? sumOfLanes(lead) > 0 : surplus > 0;
}

/** Offers the children at one end to the next beam. */
function guideChildren(index: i32, first: i32, fours: i32, limit: v128, backward: bool): void {
  const node = nodesAt + <usize>index * nodeBytes;
  const near: usize = backward ? BACK : FRONT;
  const far: usize = backward ? FRONT : BACK;
  const one = f32x4.splat(1);
  let farIdle: f32 = 0;
  for (let at = node + far; at < node + openOffset; at += COLUMN)
    farIdle += load<f32>(at) > 0 ? load<f32>(at, FRONT_IDLE) / load<f32>(at) : 1;
  const alpha = <f32>(depth + 1) / <f32>jobs;
  const firstColumn = backward ? columns - 1 : 0;
  const step = backward ? -1 : 1;
  for (let four = 0; four < fours; four++) {
    const bounds = v128.load(boundsAt + <usize>four * 32 + 4 * near);
    const kept = load<u8>(node + openOffset + four) & i32x4.bitmask(f32x4.lt(bounds, limit));
    if (kept === 0) continue;
    let times = timesOfFour(first + 4 * four) + <usize>firstColumn * 16;
    let at = node + near + <usize>firstColumn * COLUMN;
    let end = f32x4.splat(0);
    let idle = f32x4.splat(farIdle);
    for (let left = columns; left > 0; left--, times += step * 16, at += step * <i32>COLUMN) {
      const free = v128.load32_splat(at);
      const start = f32x4.pmax(end, free);
      end = f32x4.add(start, v128.load(times));
      idle = f32x4.add(
        idle,
        f32x4.div(f32x4.add(f32x4.sub(start, free), v128.load32_splat(at, FRONT_IDLE)), f32x4.pmax(end, one)),
      );
    }
    const guides = f32x4.mul(
      bounds,
      f32x4.add(f32x4.splat(alpha), f32x4.mul(f32x4.splat((1 - alpha) * idleWeight), idle)),
    );
    v128.store(guidesAt, guides);
    for (
      let lanes = kept & i32x4.bitmask(f32x4.lt(guides, f32x4.splat(worstGuide())));
      lanes !== 0;
      lanes &= lanes - 1
    ) {
      const guide = load<f32>(guidesAt + <usize>ctz(lanes) * 4);
      if (guide < worstGuide()) keepChoice(guide, index, 2 * (first + 4 * four + ctz(lanes)) + i32(backward));
    }
  }
}

function openWindow(node: usize, count: i32): void {
  memory.fill(node + openOffset, 0xf, count >> 2);
  const lastBits: i32 = (1 << (count & 3)) - 1;
  if (lastBits > 0) store<u8>(node + openOffset + (count >> 2), <u8>lastBits);
}

/** Fixes one more job in every node. Returns how many nodes the beam then has, all with a bound below `limit`. */
export function deepenBeam(limit: f64): i32 {
  const first = depth - (depth % window);
  const count = min(window, jobs - first);
  const limits = f32x4.splat(<f32>limit);
  clearChoices();
  for (let index = 0; index < nodeCount; index++) {
    const node = nodesAt + <usize>index * nodeBytes;
    if (depth === first) openWindow(node, count);
    const prefersBack = boundChildren(node, first, (count + 3) >> 2, limits);
    guideChildren(index, first, (count + 3) >> 2, limits, depth < 2 ? depth === 1 : prefersBack);
  }
  for (let index = 0; index < choiceCount; index++) {
    const parent = nodesAt + <usize>load<i32>(choiceAt(index), 4) * nodeBytes;
    const move = load<i32>(choiceAt(index), 8);
    makeBeamChild(parent, childrenAt + <usize>index * nodeBytes, move >> 1, (move & 1) === 1, first);
    store<u64>(historyAt + <usize>(depth * width + index) * 8, load<u64>(choiceAt(index), 4));
  }
  const parents = nodesAt;
  nodesAt = childrenAt;
  childrenAt = parents;
  nodeCount = choiceCount;
  depth++;
  return nodeCount;
}

/** At the last depth the guide is the makespan. Writes the best node's sequence. */
export function finishBeam(): void {
  let best = 0;
  for (let index = 1; index < nodeCount; index++)
    if (load<f32>(choiceAt(index)) < load<f32>(choiceAt(best))) best = index;
  let atFront = 0;
  for (let level = jobs - 1, index = best; level >= 0; level--) {
    const entry = historyAt + <usize>(level * width + index) * 8;
    atFront += 1 - (load<i32>(entry, 4) & 1);
    index = load<i32>(entry);
  }
  for (let level = jobs - 1, index = best, front = atFront - 1, back = atFront; level >= 0; level--) {
    const entry = historyAt + <usize>(level * width + index) * 8;
    const move = load<i32>(entry, 4);
    setJob(sequenceAt, move & 1 ? back++ : front--, move >> 1);
    index = load<i32>(entry);
  }
}
