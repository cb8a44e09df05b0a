// The nodes of a beam search, and the best children of one depth. Times are f32 here, since the guide divides by them.
import { allocate, columns, input, jobs } from "./shop";

/** For each column, a node has these. Front and back are as in `node.ts`, and idle time is that of the fixed jobs. */
export const FRONT: usize = 0;
export const BACK: usize = 4;
/** The back's follows it. */
export const FRONT_IDLE: usize = 8;
export const LOAD: usize = 16;
export const COLUMN: usize = 20;

/** A choice is its guide, its parent's index, and twice its job plus 1 if it goes to the back. */
const CHOICE: usize = 12;

/** After its columns, a node has a byte for every four jobs of the window, with a bit for each that is open. */
export let openOffset: usize = 0;
export let nodeBytes: usize = 0;
/** For every four jobs, a vector of times for each column. */
let timesAt: usize = 0;
/** A heap with the worst on top. */
let choicesAt: usize = 0;
export let choiceCount = 0;
let width = 0;

export function prepareBeamNodes(beamWidth: i32, window: i32): void {
  width = beamWidth;
  openOffset = <usize>columns * COLUMN;
  nodeBytes = (openOffset + <usize>(window >> 2) + 3) & ~3;
  choicesAt = allocate(<usize>width * CHOICE);
  timesAt = allocate(<usize>((jobs + 3) & ~3) * columns * 4);
  memory.fill(timesOfFour(jobs - 1), 0, columns * 16);
  for (let job = 0; job < jobs; job++) {
    for (let column = 0; column < columns; column++) store<f32>(timeOf(job, column), <f32>input(job, column));
  }
}

// @inline
export function timesOfFour(job: i32): usize {
  return timesAt + <usize>((job >> 2) * columns) * 16;
}

// @inline
function timeOf(job: i32, column: i32): usize {
  return timesOfFour(job) + <usize>column * 16 + <usize>(job & 3) * 4;
}

export function makeBeamRoot(node: usize): void {
  memory.fill(node, 0, nodeBytes);
  for (let column = 0; column < columns; column++) {
    let total: f64 = 0;
    for (let job = 0; job < jobs; job++) total += input(job, column);
    store<f32>(node + <usize>column * COLUMN, <f32>total, LOAD);
  }
}

export function makeBeamChild(parent: usize, child: usize, job: i32, backward: bool, windowStart: i32): void {
  memory.copy(child, parent, nodeBytes);
  const near: usize = backward ? BACK : FRONT;
  let end: f32 = 0;
  for (let step = 0; step < columns; step++) {
    const column = backward ? columns - 1 - step : step;
    const at = child + <usize>column * COLUMN;
    const time = load<f32>(timeOf(job, column));
    const free = load<f32>(at + near);
    const start = f32x4.extract_lane(f32x4.pmax(f32x4.splat(end), f32x4.splat(free)), 0);
    end = start + time;
    store<f32>(at + near, end);
    store<f32>(at + near, load<f32>(at + near, FRONT_IDLE) + start - free, FRONT_IDLE);
    store<f32>(at, load<f32>(at, LOAD) - time, LOAD);
  }
  const open = child + openOffset + <usize>((job - windowStart) >> 2);
  const bit: i32 = 1 << (job & 3);
  store<u8>(open, load<u8>(open) ^ <u8>bit);
}

export function clearChoices(): void {
  choiceCount = 0;
}

/** A child must have a lower guide than this to enter the beam. */
// @inline
export function worstGuide(): f32 {
  return choiceCount < width ? Infinity : load<f32>(choicesAt);
}

// @inline
export function choiceAt(index: i32): usize {
  return choicesAt + <usize>index * CHOICE;
}

// @inline
function moveChoice(from: i32, to: i32): void {
  store<u64>(choiceAt(to), load<u64>(choiceAt(from)));
  store<u32>(choiceAt(to), load<u32>(choiceAt(from), 8), 8);
}

export function keepChoice(guide: f32, parent: i32, move: i32): void {
  let hole = 0;
  if (choiceCount < width) {
    for (hole = choiceCount++; hole > 0 && load<f32>(choiceAt((hole - 1) >> 1)) < guide; hole = (hole - 1) >> 1) {
      moveChoice((hole - 1) >> 1, hole);
    }
  } else {
    for (let below = 1; below < width; below = 2 * hole + 1) {
      if (below + 1 < width) below += i32(load<f32>(choiceAt(below + 1)) > load<f32>(choiceAt(below)));
      if (load<f32>(choiceAt(below)) <= guide) break;
      moveChoice(below, hole);
      hole = below;
    }
  }
  store<f32>(choiceAt(hole), guide);
  store<i32>(choiceAt(hole), parent, 4);
  store<i32>(choiceAt(hole), move, 8);
}
