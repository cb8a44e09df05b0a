// Beam search from both ends (after Libralesso, Focke, Secardin and Jost, 2022), on a stretch of the loaded sequence.
// The stretch's jobs lie in slots. Where they are too many, it fixes those of one window of slots after another.

import { allocate, columns, jobAt, jobs, release, sequenceAt, setJob, workersAt } from "../shop";
import { measureChildren, offerChildren, prepareChildren } from "./children";
import { choiceAt, choiceCount, clearChoices, prepareChoices, sortChoices } from "./choices";
import { aimGuide, prepareGuide } from "./guide";
import {
  BACK,
  cellOf,
  digestOffset,
  FRONT,
  fixJob,
  LOAD,
  loadOf,
  namesOffset,
  nodeBytes,
  openOffset,
  prepareBeamNodes,
} from "./nodes";

/** Some choices will turn out to be twins. */
const CHOICES_PER_NODE: f64 = 1.6;
/** With so few open jobs, there are too few sets of them to fill the beam. */
const TWINS_STAY_UP_TO = 4;

/** Where the memory of a pass begins. */
let passMemory: usize = 0;
let firstPosition = 0;
let slots = 0;
let width = 0;
let window = 0;
let depth = 0;
let nodeCount = 0;
let nodesAt: usize = 0;
let childrenAt: usize = 0;
/** i32 jobs by slot. */
let slotJobsAt: usize = 0;
/** By depth and node: its parent's index and its move. */
let historyAt: usize = 0;
/** u8 by depth: whether the back grew. */
let sidesAt: usize = 0;
/** A table of the nodes' digests, which forgets on a collision. */
let seenAt: usize = 0;
let seenShift = 0;

export function prepareBeam(): void {
  prepareGuide();
  passMemory = allocate(0);
}

function makeRoot(root: usize): void {
  memory.fill(root, 0, nodeBytes);
  for (let position = 0; position < firstPosition; position++) {
    const job = jobAt(sequenceAt, position);
    fixJob(root, job, load<u8>(workersAt + job), FRONT);
  }
  for (let position = jobs - 1; position >= firstPosition + slots; position--) {
    const job = jobAt(sequenceAt, position);
    fixJob(root, job, load<u8>(workersAt + job), BACK);
  }
  for (let column = 0; column < columns; column++) {
    let total: f64 = 0;
    for (let slot = 0; slot < slots; slot++) total += loadOf(jobAt(slotJobsAt, slot), column);
    store<f32>(cellOf(root, column), <f32>total, LOAD);
  }
}

/** Opens the positions from `from` up to `to`. `windowJobs` is a multiple of four. */
export function startBeam(from: i32, to: i32, beamWidth: i32, windowJobs: i32): void {
  firstPosition = from;
  slots = to - from;
  width = beamWidth;
  window = windowJobs;
  release(passMemory);
  slotJobsAt = allocate(slots * 4);
  memory.copy(slotJobsAt, sequenceAt + from * 4, slots * 4);
  prepareBeamNodes(window);
  prepareChoices(<i32>(CHOICES_PER_NODE * width));
  prepareChildren(slotJobsAt, slots, window);
  nodesAt = allocate(<usize>width * nodeBytes);
  childrenAt = allocate(<usize>width * nodeBytes);
  historyAt = allocate(<usize>width * slots * 8);
  sidesAt = allocate(slots);
  seenShift = clz(8 * width);
  seenAt = allocate(4 << (32 - seenShift));
  memory.fill(seenAt, 0, 4 << (32 - seenShift));
  makeRoot(nodesAt);
  nodeCount = 1;
  depth = 0;
}

function openWindow(node: usize, count: i32): void {
  memory.fill(node + openOffset, 0xf, count >> 2);
  const lastBits: i32 = (1 << (count & 3)) - 1;
  if (lastBits > 0) store<u8>(node + openOffset + (count >> 2), <u8>lastBits);
}

// @inline
function digestOf(slot: i32): u32 {
  const mixed = <u32>(slot + 1) * 0x9e3779b1;
  return (mixed ^ (mixed >> 15)) * 0x85ebca6b;
}

/** Of the children with the same open jobs only the best counts, or else near copies of one would fill the beam. */
// @inline
function isTwin(digest: u32): bool {
  const entry = seenAt + <usize>(digest >> seenShift) * 4;
  const wasSeen = load<u32>(entry) === digest;
  store<u32>(entry, digest);
  return wasSeen && nodeCount > 0 && slots - depth > TWINS_STAY_UP_TO;
}

function makeChild(choice: usize, side: usize): void {
  const parent = nodesAt + <usize>load<i32>(choice, 4) * nodeBytes;
  const slot = load<i32>(choice, 8) >> 1;
  const digest = load<u32>(parent + digestOffset) + digestOf(slot);
  if (isTwin(digest)) return;
  const child = childrenAt + <usize>nodeCount * nodeBytes;
  const name = depth * width + nodeCount++;
  for (let at: usize = 0; at < nodeBytes; at += 16) v128.store(child + at, v128.load(parent + at));
  fixJob(child, jobAt(slotJobsAt, slot), load<i32>(choice, 8) & 1, side);
  store<u32>(child + digestOffset, digest);
  store<i32>(child + namesOffset + side, name + 1);
  const open = child + openOffset + <usize>((slot % window) >> 2);
  const bit: i32 = 1 << (slot & 3);
  store<u8>(open, load<u8>(open) ^ <u8>bit);
  store<u64>(historyAt + <usize>name * 8, load<u64>(choice, 4));
}

/** Fixes one more job in every node. Returns how many nodes the beam then has, all with a bound below `limit`. */
export function deepenBeam(backward: bool, limit: f64): i32 {
  const side = backward ? BACK : FRONT;
  const first = depth - (depth % window);
  const count = min(window, slots - first);
  aimGuide(nodesAt, slots - depth - 1);
  clearChoices();
  for (let index = 0; index < nodeCount; index++) {
    const node = nodesAt + <usize>index * nodeBytes;
    if (depth === first) openWindow(node, count);
    measureChildren(node, index, first, count, side);
    offerChildren(index, <f32>limit, depth === slots - 1);
  }
  sortChoices();
  nodeCount = 0;
  for (let index = 0; index < choiceCount && nodeCount < width; index++) makeChild(choiceAt(index), side);
  const parents = nodesAt;
  nodesAt = childrenAt;
  childrenAt = parents;
  store<u8>(sidesAt + depth++, u8(backward));
  return nodeCount;
}

/** Writes the best node's jobs and workers into the stretch. */
export function finishBeam(): void {
  let back = firstPosition + slots;
  for (let level = 0; level < slots; level++) back -= load<u8>(sidesAt + level);
  for (let level = slots - 1, index = 0, front = back - 1; level >= 0; level--) {
    const entry = historyAt + <usize>(level * width + index) * 8;
    const job = jobAt(slotJobsAt, load<i32>(entry, 4) >> 1);
    setJob(sequenceAt, load<u8>(sidesAt + level) ? back++ : front--, job);
    store<u8>(workersAt + job, load<i32>(entry, 4) & 1);
    index = load<i32>(entry);
  }
}
