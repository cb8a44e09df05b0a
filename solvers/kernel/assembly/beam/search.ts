// Beam search from both ends (after Libralesso, Focke, Secardin and Jost, 2022), on a window of the loaded sequence.
// The window's jobs lie in slots. Where they are too many, only some are visible, and the next ones once those are fixed.
import { allocate, allocateList, List, release, sizeOf, structureAt } from "../memory";
import { shop, workerOf } from "../shop";
import { measureChildren, offerChildren, prepareChildren } from "./children";
import { Choice, choiceAt, choices, copyChoice, prepareChoices, sortChoices } from "./choices";
import { aimGuide, prepareGuide } from "./guide";
import { BACK, cellOf, FRONT, fixJob, loadOf, Node, nodeSizeFor, openBitsOf } from "./nodes";

/** Some choices will turn out to be duplicates. */
const CHOICES_PER_NODE: f64 = 1.6;
/** With so few open jobs, there are too few sets of them to fill the beam. */
const DUPLICATES_STAY_UP_TO = 4;

@unmanaged
class Beam {
  /** Where the memory of one search begins. */
  memory: usize;
  firstPosition: i32;
  slots: i32;
  visible: i32;
  width: i32;
  depth: i32;
  slotJobs: List<i32>;
  nodeSize: usize;
  nodeCount: i32;
  /** Those of this depth, and of the next. */
  nodes: usize;
  children: usize;
  /** A `Choice` by depth and node. */
  history: usize;
  /** By depth: the end that grew. */
  sides: List<u8>;
  /** A hash table of the nodes' digests, which forgets on a collision. */
  seen: List<u32>;
  seenShift: i32;
}
const beam = changetype<Beam>(memory.data(offsetof<Beam>(), 16));

export function prepareBeam(): void {
  prepareGuide();
  beam.memory = allocate(0);
}

// @inline
function nodeAt(nodes: usize, index: i32): Node {
  return changetype<Node>(nodes + <usize>index * beam.nodeSize);
}

function workersOf(job: i32): i32 {
  let workers = 0;
  for (let pair = 0; pair < shop.pairs; pair++) workers |= workerOf(job, pair) << pair;
  return workers;
}

function makeRoot(from: i32, to: i32): void {
  const root = nodeAt(beam.nodes, 0);
  const sequence = shop.sequence;
  memory.fill(beam.nodes, 0, beam.nodeSize);
  for (let at = 0; at < from; at++) fixJob(root, sequence[at], workersOf(sequence[at]), FRONT);
  for (let at = shop.jobs - 1; at >= to; at--) fixJob(root, sequence[at], workersOf(sequence[at]), BACK);
  for (let column = 0; column < shop.columns; column++) {
    let total: f64 = 0;
    for (let at = from; at < to; at++) total += loadOf(sequence[at], column);
    cellOf(root, column).load = <f32>total;
  }
}

/** Opens the positions from `from` up to `to`. `visible` is a multiple of four. */
export function startBeam(from: i32, to: i32, width: i32, visible: i32): void {
  const slots = to - from;
  release(beam.memory);
  beam.firstPosition = from;
  beam.slots = slots;
  beam.width = width;
  beam.visible = visible;
  beam.slotJobs = allocateList<i32>(slots);
  for (let slot = 0; slot < slots; slot++) beam.slotJobs[slot] = shop.sequence[from + slot];
  prepareChoices(<i32>(CHOICES_PER_NODE * width));
  prepareChildren(beam.slotJobs, slots, visible);
  beam.nodeSize = nodeSizeFor(visible);
  beam.nodes = allocate(<usize>width * beam.nodeSize);
  beam.children = allocate(<usize>width * beam.nodeSize);
  beam.history = allocate(<usize>width * slots * sizeOf<Choice>());
  beam.sides = allocateList<u8>(slots);
  beam.seenShift = clz(8 * width);
  beam.seen = allocateList<u32>(1 << (32 - beam.seenShift));
  memory.fill(changetype<usize>(beam.seen), 0, sizeof<u32>() << (32 - beam.seenShift));
  makeRoot(from, to);
  beam.nodeCount = 1;
  beam.depth = 0;
}

// @inline
function digestOf(slot: i32): u32 {
  const mixed = <u32>(slot + 1) * 0x9e3779b1;
  return (mixed ^ (mixed >> 15)) * 0x85ebca6b;
}

/** Of the children with the same open jobs only the best counts, or else near copies of one would fill the beam. */
// @inline
function isDuplicate(digest: u32): bool {
  const wasSeen = beam.seen[digest >> beam.seenShift] === digest;
  beam.seen[digest >> beam.seenShift] = digest;
  return wasSeen && beam.nodeCount > 0 && beam.slots - beam.depth > DUPLICATES_STAY_UP_TO;
}

function makeChild(choice: Choice, side: i32): void {
  const slot = <i32>choice.slot;
  const parent = nodeAt(beam.nodes, choice.parent);
  const digest = parent.digest + digestOf(slot);
  if (isDuplicate(digest)) return;
  const child = nodeAt(beam.children, beam.nodeCount);
  const number = beam.depth * beam.width + beam.nodeCount++;
  for (let at: usize = 0, size = beam.nodeSize; at < size; at += sizeof<v128>()) {
    v128.store(changetype<usize>(child) + at, v128.load(changetype<usize>(parent) + at));
  }
  fixJob(child, beam.slotJobs[slot], choice.workers, side);
  child.digest = digest;
  if (side === BACK) child.backNumber = number + 1;
  else child.frontNumber = number + 1;
  const bit: i32 = 1 << (slot & 3);
  openBitsOf(child)[(slot % beam.visible) >> 2] ^= <u8>bit;
  copyChoice(choice, structureAt<Choice>(beam.history, number));
}

function openSlots(node: Node, count: i32): void {
  for (let slot = 0; slot < count; slot += 4) {
    const bits: i32 = (1 << min(4, count - slot)) - 1;
    openBitsOf(node)[slot >> 2] = <u8>bits;
  }
}

/** Fixes one more job in every node. Returns how many nodes the beam then has, all with a bound below `limit`. */
export function deepenBeam(backward: bool, limit: f64): i32 {
  const side = backward ? BACK : FRONT;
  const parents = beam.nodes;
  const first = beam.depth - (beam.depth % beam.visible);
  const count = min(beam.visible, beam.slots - first);
  aimGuide(nodeAt(parents, 0), beam.slots - beam.depth - 1);
  choices.count = 0;
  for (let index = 0; index < beam.nodeCount; index++) {
    if (beam.depth === first) openSlots(nodeAt(parents, index), count);
    measureChildren(nodeAt(parents, index), index, first, count, side);
    offerChildren(index, <f32>limit, beam.depth === beam.slots - 1);
  }
  sortChoices();
  beam.nodeCount = 0;
  for (let index = 0; index < choices.count && beam.nodeCount < beam.width; index++) makeChild(choiceAt(index), side);
  beam.nodes = beam.children;
  beam.children = parents;
  beam.sides[beam.depth++] = <u8>side;
  return beam.nodeCount;
}

/** Writes the best node's jobs and workers into the window. */
export function finishBeam(): void {
  let back = beam.firstPosition + beam.slots;
  for (let depth = 0; depth < beam.slots; depth++) back -= i32(beam.sides[depth] === BACK);
  for (let depth = beam.slots - 1, index = 0, front = back - 1; depth >= 0; depth--) {
    const choice = structureAt<Choice>(beam.history, depth * beam.width + index);
    const job = beam.slotJobs[choice.slot];
    shop.sequence[beam.sides[depth] === BACK ? back++ : front--] = job;
    for (let pair = 0; pair < shop.pairs; pair++)
      shop.workers[pair * shop.jobs + job] = <u8>((<i32>choice.workers >> pair) & 1);
    index = choice.parent;
  }
}
