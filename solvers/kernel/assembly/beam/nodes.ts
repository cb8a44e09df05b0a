// The nodes of a beam search. Times are f32 here, which is exact up to 2²⁴ and a good enough guide beyond.
import { columns, doubled, input } from "../shop";

/** For each column, a node has these, as in `../node.ts`. Each worker's column bears half of the faster one's time. */
export const FRONT: usize = 0;
export const BACK: usize = 4;
export const LOAD: usize = 8;
export const COLUMN: usize = 12;

/** After its columns, a node has a u32 digest of its fixed jobs, and an i32 name for the path to each of its ends. */
export let digestOffset: usize = 0;
export let namesOffset: usize = 0;
/** Then comes a byte for every four slots of the window, with a bit for each that is open. */
export let openOffset: usize = 0;
export let nodeBytes: usize = 0;

export function prepareBeamNodes(window: i32): void {
  digestOffset = <usize>columns * COLUMN;
  namesOffset = digestOffset + 4;
  openOffset = namesOffset + 8;
  nodeBytes = (openOffset + <usize>((window + 3) >> 2) + 15) & ~15;
}

// @inline
export function cellOf(node: usize, column: i32): usize {
  return node + <usize>column * COLUMN;
}

// @inline
export function isDoubled(column: i32): bool {
  return doubled >= 0 && <u32>(column - doubled) < 2;
}

/** The scalar maximum is slow, since it minds NaN. */
// @inline
function laterOf(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(f32x4.splat(a), f32x4.splat(b)), 0);
}

// @inline
export function loadOf(job: i32, column: i32): f32 {
  return <f32>(isDoubled(column) ? min(input(job, doubled), input(job, doubled + 1)) / 2 : input(job, column));
}

/** Adds a job at the node's `FRONT` or `BACK`, and takes it off the loads. */
export function fixJob(node: usize, job: i32, worker: i32, side: usize): void {
  const step = side === BACK ? -1 : 1;
  let end: f32 = 0;
  for (let column = side === BACK ? columns - 1 : 0; <u32>column < <u32>columns; column += step) {
    if (isDoubled(column)) {
      const own = cellOf(node, doubled + worker);
      const other = cellOf(node, doubled + 1 - worker);
      store<f32>(other + side, laterOf(end, load<f32>(other + side)));
      end = laterOf(end, load<f32>(own + side)) + <f32>input(job, doubled + worker);
      store<f32>(own + side, end);
      const left = load<f32>(own, LOAD) - loadOf(job, column);
      store<f32>(own, left, LOAD);
      store<f32>(other, left, LOAD);
      column += step;
    } else {
      const cell = cellOf(node, column);
      const time = <f32>input(job, column);
      end = laterOf(end, load<f32>(cell + side)) + time;
      store<f32>(cell + side, end);
      store<f32>(cell, load<f32>(cell, LOAD) - time, LOAD);
    }
  }
}
