// A node of the search tree has fixed the first and the last jobs of the sequence. It is three lists of times by column:
// the front (when the column is free), the back (the path from there to the end), and the load of the open jobs.
// The problem reads the same backwards, so the code speaks of the near end, where a job is added, and the far end.
import { minus, setTime, timeAt, VECTOR, wholeVectors } from "./lanes";
import { allocate, columns, doubled, input, jobs } from "./shop";

/** Of one list, padded to whole vectors. */
export let listSize: usize = 0;
export let nodeSize: usize = 0;
let timesAt: usize = 0;
/**
 * By job, what it adds to the loads. The first worker's column has the faster worker's time, and the second worker's
 * has it too if that is who is faster.
 */
let loadsAt: usize = 0;

// @inline
export function listOf(job: i32): usize {
  return timesAt + <usize>job * listSize;
}

// @inline
export function nearEnd(node: usize, backward: bool): usize {
  return backward ? node + listSize : node;
}

// @inline
export function loadsOf(node: usize): usize {
  return node + 2 * listSize;
}

export function prepareNodes(): void {
  listSize = wholeVectors(columns);
  nodeSize = 3 * listSize;
  timesAt = allocate(<usize>jobs * listSize);
  loadsAt = allocate(<usize>jobs * listSize);
  for (let job = 0; job < jobs; job++) {
    for (let column = 0; column < columns; column++) {
      setTime(listOf(job), column, <Time>input(job, column));
      setTime(loadsAt + <usize>job * listSize, column, <Time>input(job, column));
    }
    if (doubled < 0) continue;
    const secondIsFaster = input(job, doubled + 1) < input(job, doubled);
    const least = <Time>input(job, doubled + i32(secondIsFaster));
    setTime(loadsAt + <usize>job * listSize, doubled, least);
    setTime(loadsAt + <usize>job * listSize, doubled + 1, secondIsFaster ? least : <Time>0);
  }
}

/** No job reaches a column before its least head, so starting there changes no schedule and tightens the bounds. */
export function makeRoot(node: usize): void {
  for (let column = 0; column < columns; column++) {
    let total: Time = 0;
    for (let job = 0; job < jobs; job++) total += timeAt(loadsAt + <usize>job * listSize, column);
    setTime(nearEnd(node, false), column, <Time>input(jobs, column));
    setTime(nearEnd(node, true), column, <Time>input(jobs + 1, column));
    setTime(loadsOf(node), column, total);
  }
}

// @inline
function pass(source: usize, target: usize, times: usize, from: i32, to: i32, step: i32, ready: Time): Time {
  let end = ready;
  for (let column = from; column !== to; column += step) {
    end = max(end, timeAt(source, column)) + timeAt(times, column);
    setTime(target, column, end);
  }
  return end;
}

export function makeChild(parent: usize, child: usize, job: i32, worker: i32, backward: bool): void {
  const jobLoads = loadsAt + <usize>job * listSize;
  for (let at: usize = 0; at < listSize; at += VECTOR) {
    v128.store(nearEnd(child, !backward) + at, v128.load(nearEnd(parent, !backward) + at));
    v128.store(loadsOf(child) + at, minus(v128.load(loadsOf(parent) + at), v128.load(jobLoads + at)));
  }
  const source = nearEnd(parent, backward);
  const target = nearEnd(child, backward);
  const times = listOf(job);
  const step = backward ? -1 : 1;
  const from = backward ? columns - 1 : 0;
  const to = backward ? -1 : columns;
  if (doubled < 0) {
    pass(source, target, times, from, to, step, 0);
    return;
  }
  const reached = doubled + i32(backward);
  const arrival = pass(source, target, times, from, reached, step, 0);
  const own = doubled + worker;
  const other = doubled + 1 - worker;
  const end = <Time>(max(arrival, timeAt(source, own)) + timeAt(times, own));
  setTime(target, own, end);
  // No later job arrives earlier, so the other worker is as good as busy until then.
  setTime(target, other, max(arrival, timeAt(source, other)));
  pass(source, target, times, reached + 2 * step, to, step, end);
}
