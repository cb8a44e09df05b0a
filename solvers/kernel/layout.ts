// All that TypeScript and the kernel must agree on. Both compile this file, so it keeps to what both languages have.

/** The lists in the kernel's memory that TypeScript reads or writes. */
export enum View {
  Result,
  Input,
  PairColumns,
  Skips,
  Sequence,
  Workers,
  Candidates,
  ReleasesAndTails,
  Blocks,
  PositionsByColumn,
  Moves,
  Archive,
  Count,
}

/** The entries of the result, each an f64. A function of the kernel says which of them it sets. */
export enum Result {
  Makespan,
  Position,
  Worker,
  Steps,
  Nodes,
  WaitingMoves,
  TakenMove,
  Front,
  Back,
  Count,
}

/** Where jobs may pass, the kernel tries a stretch of this many positions at a time. An insertion adds no more blocks. */
export const STRETCH = 32;

/** Why a call of the tree search returned. */
export enum TreeStatus {
  Paused,
  Found,
  Finished,
}

/** A block is a job's operations on the columns from `start` up to `end`. It has them in 14, 9 and 9 bits. */
// @inline
export function blockOf(job: i32, start: i32, end: i32): i32 {
  return (job << 18) | (start << 9) | end;
}

// @inline
export function jobOf(block: i32): i32 {
  return block >> 18;
}

// @inline
export function startOf(block: i32): i32 {
  return (block >> 9) & 0x1ff;
}

// @inline
export function endOf(block: i32): i32 {
  return block & 0x1ff;
}

/** A row of a week's states has these, and then for each lane the time at which it is free. */
export enum State {
  Lateness,
  Makespan,
  LateJobs,
  FirstLane,
}
