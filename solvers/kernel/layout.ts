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
  Moves,
  Count,
}

/** The entries of the result, each an f64. A function of the kernel says which of them it sets. */
export enum Result {
  Makespan,
  Position,
  Worker,
  Behind,
  Cut,
  Steps,
  Nodes,
  WaitingMoves,
  TakenMove,
  Count,
}

/**
 * An insertion where jobs may pass is named by how many blocks the job falls behind on its way: from −1, if it passes one,
 * up to this. In good schedules a job often falls behind several, but hardly ever passes two.
 */
export const MOST_BEHIND = 6;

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
