// The loaded shop, and the memory that TypeScript reads and writes.
// A doubled machine is two columns side by side, one for each worker.
import { VECTOR } from "./lanes";

export let jobs: i32 = 0;
export let columns: i32 = 0;
/** The first worker's column, or −1 if no machine is doubled. */
export let doubled: i32 = -1;

/** f64 by job and column. Two more rows hold the least heads and the least tails. */
export let inputAt: usize = 0;
/** i32 jobs by position. */
export let sequenceAt: usize = 0;
/** u8 workers by job. */
export let workersAt: usize = 0;
/** i32 jobs to try. */
export let candidatesAt: usize = 0;
/** Three f64, whose meaning each function states. */
export let resultAt: usize = 0;

const PAGE: usize = 65536;
let allocatedTo: usize = 0;

export function allocate(bytes: usize): usize {
  const start = allocatedTo;
  allocatedTo += (bytes + VECTOR - 1) & ~(VECTOR - 1);
  const missingPages = <i32>(allocatedTo / PAGE) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return start;
}

/** Frees all that was allocated from `start` on. */
export function release(start: usize): void {
  allocatedTo = start;
}

/** Forgets the last shop. The caller then fills `inputAt`, and prepares for insertions or for the tree search. */
export function layOut(jobCount: i32, columnCount: i32, doubledColumn: i32): void {
  jobs = jobCount;
  columns = columnCount;
  doubled = doubledColumn;
  allocatedTo = (__heap_base + 63) & ~63;
  resultAt = allocate(3 * 8);
  inputAt = allocate((jobs + 2) * columns * 8);
  sequenceAt = allocate(jobs * 4);
  workersAt = allocate(jobs);
  candidatesAt = allocate(jobs * 4);
}

// @inline
export function input(row: i32, column: i32): f64 {
  return load<f64>(inputAt + <usize>(row * columns + column) * 8);
}

// @inline
export function jobAt(list: usize, index: i32): i32 {
  return load<i32>(list + <usize>index * 4);
}

// @inline
export function setJob(list: usize, index: i32, job: i32): void {
  store<i32>(list + <usize>index * 4, job);
}

// @inline
export function report(first: f64, second: f64, third: f64): void {
  store<f64>(resultAt, first);
  store<f64>(resultAt, second, 8);
  store<f64>(resultAt, third, 16);
}
