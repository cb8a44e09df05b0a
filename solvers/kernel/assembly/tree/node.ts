// A node of the search tree has fixed the first and the last jobs of the sequence. It is three lists of times by column:
// the front (when the column is free), the back (the path from there to the end), and the load of the open jobs.
// The problem reads the same backwards, so the code speaks of the near end, where a job is added, and the far end.
import { minus, setTime, timeAt, VECTOR, wholeVectors } from "../lanes";
import { allocate } from "../memory";
import { input, isFirstPair, shop } from "../shop";

@unmanaged
class Nodes {
  /** Of one list, padded to whole vectors, and of a node. */
  listSize: usize;
  size: usize;
  /** A list for each job. */
  times: usize;
  /**
   * A list for each job: what it adds to the loads. The first worker's column has the faster worker's time, and the
   * second worker's has it too if that is who is faster.
   */
  loads: usize;
}
export const nodes = changetype<Nodes>(memory.data(offsetof<Nodes>(), 16));

// @inline
export function listOf(job: i32): usize {
  return nodes.times + <usize>job * nodes.listSize;
}

// @inline
export function nearEnd(node: usize, backward: bool): usize {
  return backward ? node + nodes.listSize : node;
}

// @inline
export function loadsOf(node: usize): usize {
  return node + 2 * nodes.listSize;
}

/** The first column of a doubled machine that a walk meets, or beyond the last of them the end of the walk. */
// @inline
export function columnReaching(pair: i32, backward: bool): i32 {
  if (<u32>pair < <u32>shop.pairs) return shop.pairColumns[pair] + i32(backward);
  return backward ? -1 : shop.columns;
}

export function prepareNodes(): void {
  nodes.listSize = wholeVectors(shop.columns);
  nodes.size = 3 * nodes.listSize;
  nodes.times = allocate(<usize>shop.jobs * nodes.listSize);
  nodes.loads = allocate(<usize>shop.jobs * nodes.listSize);
  for (let job = 0; job < shop.jobs; job++) {
    for (let column = 0; column < shop.columns; column++) {
      setTime(listOf(job), column, <Time>input(job, column));
      setTime(nodes.loads + <usize>job * nodes.listSize, column, <Time>input(job, column));
    }
    for (let pair = 0; pair < shop.pairs; pair++) {
      const doubled = shop.pairColumns[pair];
      const secondIsFaster = input(job, doubled + 1) < input(job, doubled);
      const least = <Time>input(job, doubled + i32(secondIsFaster));
      setTime(nodes.loads + <usize>job * nodes.listSize, doubled, least);
      setTime(nodes.loads + <usize>job * nodes.listSize, doubled + 1, secondIsFaster ? least : <Time>0);
    }
  }
}

/** No job reaches a column before its least head, so starting there changes no schedule and tightens the bounds. */
export function makeRoot(node: usize): void {
  for (let column = 0; column < shop.columns; column++) {
    let total: Time = 0;
    for (let job = 0; job < shop.jobs; job++) total += timeAt(nodes.loads + <usize>job * nodes.listSize, column);
    setTime(nearEnd(node, false), column, <Time>input(shop.jobs, column));
    setTime(nearEnd(node, true), column, <Time>input(shop.jobs + 1, column));
    setTime(loadsOf(node), column, total);
  }
}

// @inline
function advance(source: usize, target: usize, times: usize, from: i32, to: i32, step: i32, ready: Time): Time {
  let end = ready;
  for (let column = from; column !== to; column += step) {
    end = max(end, timeAt(source, column)) + timeAt(times, column);
    setTime(target, column, end);
  }
  return end;
}

export function makeChild(parent: usize, child: usize, job: i32, workers: i32, backward: bool): void {
  const jobLoads = nodes.loads + <usize>job * nodes.listSize;
  for (let at: usize = 0; at < nodes.listSize; at += VECTOR) {
    v128.store(nearEnd(child, !backward) + at, v128.load(nearEnd(parent, !backward) + at));
    v128.store(loadsOf(child) + at, minus(v128.load(loadsOf(parent) + at), v128.load(jobLoads + at)));
  }
  const source = nearEnd(parent, backward);
  const target = nearEnd(child, backward);
  const times = listOf(job);
  const step = backward ? -1 : 1;
  let pair = backward ? shop.pairs - 1 : 0;
  let end = advance(source, target, times, backward ? shop.columns - 1 : 0, columnReaching(pair, backward), step, 0);
  for (; <u32>pair < <u32>shop.pairs; pair += step) {
    const doubled = shop.pairColumns[pair];
    const own = doubled + ((workers >> pair) & 1);
    const other = 2 * doubled + 1 - own;
    // No later job arrives earlier, so the other worker is as good as busy until then.
    const arrival = isFirstPair(pair, backward) ? end : <Time>0;
    setTime(target, other, max(arrival, timeAt(source, other)));
    end = <Time>(max(end, timeAt(source, own)) + timeAt(times, own));
    setTime(target, own, end);
    const next = columnReaching(pair + step, backward);
    end = advance(source, target, times, backward ? doubled - 1 : doubled + 2, next, step, end);
  }
}
