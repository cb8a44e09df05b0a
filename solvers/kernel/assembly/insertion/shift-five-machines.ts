// `shift.ts` for five plain machines, where loops over the columns cost as much as their work. A row stays in registers.
import { earlier, later, plus, splat, VECTOR } from "../lanes";
import { shop } from "../shop";
import { LANE_JOBS, LANE_TIMES, pairAt, rows, timesOf } from "./rows";

const ROW: usize = 5 * VECTOR;

/** When a job leaves a machine that is `free`, if it is `ready` and the lane keeps it. */
// @inline
function through(ready: v128, free: v128, time: usize, kept: v128): v128 {
  return plus(later(ready, free), v128.and(v128.load(time), kept));
}

function computeTails(length: i32): void {
  const laneJobs = v128.load(LANE_JOBS);
  const sequence = shop.sequence;
  const firstTimes = timesOf(0);
  let tail0 = splat(0);
  let tail1 = tail0;
  let tail2 = tail0;
  let tail3 = tail0;
  let tail4 = tail0;
  for (let position = length, row = rows.tails + <usize>length * ROW; ; row -= ROW) {
    v128.store(row, tail0);
    v128.store(row, tail1, 16);
    v128.store(row, tail2, 32);
    v128.store(row, tail3, 48);
    v128.store(row, tail4, 64);
    if (position === 0) return;
    const job = sequence[--position];
    const times = firstTimes + <usize>job * ROW;
    const kept = v128.ne<Time>(laneJobs, splat(<Time>job));
    tail4 = plus(tail4, v128.and(v128.load(times, 64), kept));
    tail3 = through(tail4, tail3, times + 48, kept);
    tail2 = through(tail3, tail2, times + 32, kept);
    tail1 = through(tail2, tail1, times + 16, kept);
    tail0 = through(tail1, tail0, times, kept);
  }
}

/** Stores the makespans of every position, and returns the least up to `limit`. */
export function tryPositionsOnFiveMachines(length: i32, limit: Time): v128 {
  computeTails(length);
  const laneJobs = v128.load(LANE_JOBS);
  const sequence = shop.sequence;
  const firstTimes = timesOf(0);
  let best = splat(limit);
  let head0 = splat(0);
  let head1 = head0;
  let head2 = head0;
  let head3 = head0;
  let head4 = head0;
  for (let position = 0, tails = rows.tails, pair = pairAt(0); ; tails += ROW, pair += 2 * VECTOR) {
    const end0 = plus(head0, v128.load(LANE_TIMES));
    const end1 = plus(later(end0, head1), v128.load(LANE_TIMES, 16));
    let makespan = later(plus(end0, v128.load(tails)), plus(end1, v128.load(tails, 16)));
    const end2 = plus(later(end1, head2), v128.load(LANE_TIMES, 32));
    makespan = later(makespan, plus(end2, v128.load(tails, 32)));
    const end3 = plus(later(end2, head3), v128.load(LANE_TIMES, 48));
    makespan = later(makespan, plus(end3, v128.load(tails, 48)));
    const end4 = plus(later(end3, head4), v128.load(LANE_TIMES, 64));
    makespan = later(makespan, plus(end4, v128.load(tails, 64)));
    v128.store(pair, makespan);
    best = earlier(best, makespan);
    if (position === length) break;
    const job = sequence[position++];
    const times = firstTimes + <usize>job * ROW;
    const kept = v128.ne<Time>(laneJobs, splat(<Time>job));
    head0 = plus(head0, v128.and(v128.load(times), kept));
    head1 = through(head0, head1, times + 16, kept);
    head2 = through(head1, head2, times + 32, kept);
    head3 = through(head2, head3, times + 48, kept);
    head4 = through(head3, head4, times + 64, kept);
  }
  return best;
}
